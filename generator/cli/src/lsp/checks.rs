//! Runs the checks of grammars beside the thread that answers.

use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Weak};
use std::time::SystemTime;
use std::{fs, thread};

use crossbeam_channel::Sender;
use muskox::files;
use muskox::source::Source;
use muskox_tools::editor;

use super::documents::Documents;
use super::server::Event;

/// A long search in one grammar must not hold up the cheap checks of the next edit, or of another grammar.
const THREADS: usize = 4;
/// As much as a main thread has, for which the limits on nesting are made.
const STACK_SIZE: usize = 8 << 20;

/// The check of one text.
pub struct Task {
    pub source: Source,
    pub documents: Documents,
    pub features: Vec<String>,
    pub cancelled: Arc<AtomicBool>,
}

/// A file as it was at some time, which shows whether it has changed since.
#[derive(Clone, PartialEq, Eq)]
pub struct Stamp {
    pub key: PathBuf,
    state: Option<(SystemTime, u64)>,
}

impl Stamp {
    pub fn new(path: &Path) -> Self {
        let state = fs::metadata(path).ok().and_then(|it| Some((it.modified().ok()?, it.len())));
        Self { key: files::identity(path), state }
    }

    pub fn is_outdated(&self) -> bool {
        *self != Self::new(&self.key)
    }
}

/// Starts the threads. Their queue holds no task alive, so one that an edit has outdated costs nothing there.
pub fn start(events: &Sender<Event>) -> Sender<Weak<Task>> {
    let (queue, tasks) = crossbeam_channel::unbounded::<Weak<Task>>();
    for _ in 0..THREADS {
        let (tasks, events) = (tasks.clone(), events.clone());
        let work = move || {
            tasks.iter().filter_map(|task| task.upgrade()).for_each(|task| run(&task, &events))
        };
        thread::Builder::new().stack_size(STACK_SIZE).spawn(work).expect("a thread can be started");
    }
    queue
}

fn run(task: &Arc<Task>, events: &Sender<Event>) {
    let stamps = RefCell::new(Vec::new());
    let read = |path: &Path| {
        stamps.borrow_mut().push(Stamp::new(path));
        task.documents.read(path)
    };
    let mut publish = |findings| {
        _ = events.send(Event::Checked {
            task: task.clone(),
            findings,
            samples: stamps.borrow().clone(),
        });
    };
    let check =
        || editor::check(task.source.clone(), &task.features, &read, &task.cancelled, &mut publish);
    if panic::catch_unwind(AssertUnwindSafe(check)).is_err() {
        _ = events.send(Event::CheckFailed(task.clone()));
    }
}
