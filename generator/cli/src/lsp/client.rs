//! The messages that go to the editor, on standard output.

use std::io;

use lsp_server::{ErrorCode, Message, Notification, RequestId, Response};
use lsp_types::{self as lsp, LogMessageParams, MessageType, ShowMessageParams};

/// If the editor has gone, the end of the input tells so.
pub fn send(message: impl Into<Message>) {
    _ = message.into().write(&mut io::stdout().lock());
}

pub fn reply<R: lsp::Request>(id: RequestId, result: R::Result) {
    let mut result = serde_json::to_value(result).expect("the protocol's types are JSON");
    // Some of them are hash maps, and the output has to be the same in every run.
    result.sort_all_objects();
    send(Response { id, response_result: Ok(result) });
}

pub fn refuse(id: RequestId, code: ErrorCode, why: impl Into<String>) {
    send(Response::new_err(id, code as i32, why.into()));
}

pub fn notify<N: lsp::Notification>(parameters: N::Params) {
    send(Notification::new(N::METHOD.to_string(), parameters));
}

/// Shows the user a warning.
pub fn show(message: String) {
    notify::<lsp::ShowMessageNotification>(ShowMessageParams {
        kind: MessageType::Warning,
        message,
    });
}

/// Writes to the editor's log.
pub fn log(message: String) {
    notify::<lsp::LogMessageNotification>(LogMessageParams { kind: MessageType::Info, message });
}
