//! Runs `cargo check` for a grammar that was saved, and finds rustc's messages about it.

use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Mutex};
use std::thread;

use crossbeam_channel::Sender;
use muskox::source::Source;
use muskox_tools::editor::{Snapshot, rustc};
use serde_json::Value;

use super::server::Event;

/// The thread that runs Cargo, for one grammar at a time.
pub struct Cargo {
    queue: Sender<(PathBuf, Source)>,
    running: Arc<Mutex<Option<Child>>>,
}

impl Cargo {
    pub fn start(events: Sender<Event>, features: Vec<String>) -> Self {
        let (queue, saved) = crossbeam_channel::unbounded::<(PathBuf, Source)>();
        let running = Arc::new(Mutex::new(None));
        let slot = running.clone();
        thread::spawn(move || {
            let mut waiting = Vec::new();
            while let Some(next) = waiting.pop().or_else(|| saved.recv().ok()) {
                waiting.push(next);
                // Of several saves of one grammar, only the last counts.
                for later in saved.try_iter() {
                    waiting.retain(|(root, _)| *root != later.0);
                    waiting.push(later);
                }
                let Some((root, source)) = waiting.pop() else { continue };
                let snapshot = Snapshot::new(source, &features);
                let messages = check(&root, &snapshot, &features, &slot);
                _ = events.send(Event::Compiled {
                    root,
                    source: Box::new(snapshot.source),
                    messages,
                });
            }
        });
        Self { queue, running }
    }

    /// Has the package of the grammar `root` checked. `source` is what was saved.
    pub fn check(&self, root: &Path, source: &Source) {
        _ = self.queue.send((root.to_owned(), source.clone()));
    }
}

impl Drop for Cargo {
    fn drop(&mut self) {
        if let Ok(Some(child)) = self.running.lock().as_deref_mut() {
            _ = child.kill();
        }
    }
}

/// The error says why rustc has not seen the parser.
fn check(
    root: &Path,
    snapshot: &Snapshot,
    features: &[String],
    slot: &Mutex<Option<Child>>,
) -> Result<Vec<rustc::Message>, String> {
    let package = root.ancestors().skip(1).find(|folder| folder.join("Cargo.toml").is_file());
    let package = package.filter(|_| root.is_absolute()).ok_or("it is in no Cargo package")?;
    let mut command = Command::new("cargo");
    command.args(["check", "--quiet", "--message-format=json"]).current_dir(package);
    command.args(features.iter().map(|feature| format!("--features={feature}")));
    let piped = command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().map_err(|error| format!("cannot run `cargo`: {error}"))?;
    let (Some(stdout), Some(mut stderr)) = (child.stdout.take(), child.stderr.take()) else {
        unreachable!("both are piped")
    };
    let hold = |child| slot.lock().ok().and_then(|mut slot| std::mem::replace(&mut *slot, child));
    hold(Some(child));
    let complaints = thread::spawn(move || {
        let mut bytes = Vec::new();
        _ = stderr.read_to_end(&mut bytes);
        String::from_utf8_lossy(&bytes).into_owned()
    });
    let (mut messages, mut has_errors) = (Vec::new(), false);
    for line in BufReader::new(stdout).lines().map_while(Result::ok) {
        let record: Value = serde_json::from_str(&line).unwrap_or_default();
        has_errors |= record["message"]["level"] == "error";
        messages.extend(
            snapshot
                .locate(&record["message"])
                .filter(|it| !messages.iter().any(|other| it.repeats(other))),
        );
    }
    let has_passed = hold(None).is_some_and(|mut child| child.wait().is_ok_and(|it| it.success()));
    match has_passed || has_errors {
        true => Ok(messages),
        false => Err(complaints.join().unwrap_or_default().trim().to_owned()),
    }
}
