//! `muskox lsp`: the Language Server Protocol around `muskox_tools::editor`.
//!
//! One thread owns all state, and answers each request from a snapshot of the grammar. Checks and Cargo run
//! on other threads, on copies, and send their results back as events. A result for a text that has changed
//! since is dropped. All that is kept belongs to a grammar with an open file, and goes when that closes.

mod cargo;
mod checks;
mod client;
mod diagnostics;
mod dispatch;
mod documents;
mod fixes;
mod grammar;
mod includes;
mod input;
mod options;
mod places;
mod queries;
mod server;
mod tokens;

use std::time::Duration;

use crossbeam_channel::{Sender, select};
use lsp_server::{ErrorCode, Message, Request, Response};

use crate::terminal::{Failure, Terminal};
use options::Options;
use server::{Event, Server};

/// After so long without a message, the files that no editor has open are looked at for changes.
const QUIET: Duration = Duration::from_millis(500);

/// Where the conversation is.
enum Stage {
    Uninitialised,
    Serving(Box<Server>),
    ShutDown,
}

/// Serves one client, until that says `exit` or goes away. It fails if no `shutdown` has come before.
pub fn run(terminal: &Terminal) -> Result<(), Failure> {
    let (messages, (sender, events)) = (input::messages(), crossbeam_channel::unbounded());
    let mut stage = Stage::Uninitialised;
    loop {
        select! {
            recv(messages) -> message => match (message, &mut stage) {
                (Err(_), _) => break,
                (Ok(Err(why)), _) => terminal.say(&format!("error: cannot read a message of the client: {why}")),
                (Ok(Ok(Message::Request(request))), _) => stage = answer(stage, request, &sender),
                (Ok(Ok(Message::Notification(note))), _) if note.method == "exit" => break,
                (Ok(Ok(Message::Notification(note))), Stage::Serving(server)) => server.notice(note),
                _ => {}
            },
            recv(events) -> event => if let (Ok(event), Stage::Serving(server)) = (event, &mut stage) {
                server.take(event);
            },
            default(QUIET) => if let Stage::Serving(server) = &mut stage {
                server.look_at_files();
            },
        }
    }
    if matches!(stage, Stage::ShutDown) { Ok(()) } else { Err(Failure::Rejected) }
}

/// Answers `request`, and gives the stage after it.
fn answer(mut stage: Stage, request: Request, events: &Sender<Event>) -> Stage {
    match (&mut stage, &*request.method) {
        (Stage::Uninitialised, "initialize") => {
            let (options, complaints) = Options::new(&request.params);
            client::send(Response::new_ok(request.id, options.answer()));
            complaints.into_iter().for_each(client::show);
            return Stage::Serving(Box::new(Server::new(options, events)));
        }
        (Stage::Serving(server), "shutdown") => {
            server.refuse_waiting(ErrorCode::RequestCanceled, "the server shuts down");
            client::send(Response::new_ok(request.id, ()));
            return Stage::ShutDown;
        }
        (Stage::Serving(server), _) => server.answer(request),
        (Stage::Uninitialised, _) => {
            client::refuse(request.id, ErrorCode::ServerNotInitialized, "`initialize` comes first")
        }
        (Stage::ShutDown, _) => {
            client::refuse(request.id, ErrorCode::InvalidRequest, "the server has been shut down")
        }
    }
    stage
}
