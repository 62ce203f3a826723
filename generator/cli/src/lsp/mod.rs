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
mod options;
mod places;
mod queries;
mod server;
mod tokens;

use std::time::Duration;

use crossbeam_channel::select;
use lsp_server::{Connection, ErrorCode, Message, Response};
use muskox::diagnostic::{Code, Diagnostic};

use crate::terminal::{Failure, Terminal};
use options::Options;
use server::Server;

/// After so long without a message, the files that no editor has open are looked at for changes.
const QUIET: Duration = Duration::from_millis(500);

/// Serves one client, until that says `exit` or goes away.
pub fn run(terminal: &Terminal) -> Result<(), Failure> {
    let (connection, threads) = Connection::stdio();
    let served = serve(&connection);
    drop(connection);
    let fail = |problem: String| terminal.fail(&Diagnostic::error(Code::Usage, problem));
    match served {
        // The client may still be there, and then the thread that reads would never end.
        Err(error) if !error.channel_is_disconnected() => Err(fail(error.to_string())),
        _ => match threads.join() {
            Err(error) => Err(fail(format!("the client does not speak the protocol: {error}"))),
            Ok(()) if matches!(served, Ok(true)) => Ok(()),
            Ok(()) => Err(Failure::Rejected),
        },
    }
}

/// Tells whether the client has asked for the shutdown.
fn serve(connection: &Connection) -> Result<bool, lsp_server::ProtocolError> {
    let (id, parameters) = connection.initialize_start()?;
    let (options, complaints) = Options::new(&parameters);
    connection.initialize_finish(id, options.answer())?;
    let (sender, events) = crossbeam_channel::unbounded();
    let mut server = Server::new(connection.sender.clone(), options, &sender);
    complaints.into_iter().for_each(|complaint| server.client.show(complaint));
    let shutdown = loop {
        select! {
            recv(connection.receiver) -> message => match message {
                Ok(Message::Request(request)) if request.method == "shutdown" => break request.id,
                Ok(Message::Request(request)) => server.answer(request),
                Ok(Message::Notification(note)) if note.method == "exit" => return Ok(false),
                Ok(Message::Notification(note)) => server.notice(note),
                Ok(Message::Response(_)) => {}
                Err(_) => return Ok(false),
            },
            recv(events) -> event => event.into_iter().for_each(|event| server.take(event)),
            default(QUIET) => server.look_at_files(),
        }
    };
    let client = server.shut_down();
    client.send(Response::new_ok(shutdown, ()));
    for message in &connection.receiver {
        if let Message::Request(request) = message {
            client.refuse(request.id, ErrorCode::InvalidRequest, "the server has been shut down");
        }
    }
    Ok(true)
}
