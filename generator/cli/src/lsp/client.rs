//! The messages that go to the editor.

use crossbeam_channel::Sender;
use lsp_server::{ErrorCode, Message, Notification, RequestId, Response};
use lsp_types::{self as lsp, LogMessageParams, MessageType, ShowMessageParams};

/// The way to the editor.
#[derive(Clone)]
pub struct Client(pub Sender<Message>);

impl Client {
    /// If the editor has gone, the main loop learns of that by itself.
    pub fn send(&self, message: impl Into<Message>) {
        _ = self.0.send(message.into());
    }

    pub fn reply<R: lsp::Request>(&self, id: RequestId, result: R::Result) {
        let mut result = serde_json::to_value(result).expect("the protocol's types are JSON");
        // Some of them are hash maps, and the output has to be the same in every run.
        result.sort_all_objects();
        self.send(Response { id, response_result: Ok(result) });
    }

    pub fn refuse(&self, id: RequestId, code: ErrorCode, why: impl Into<String>) {
        self.send(Response::new_err(id, code as i32, why.into()));
    }

    pub fn notify<N: lsp::Notification>(&self, parameters: N::Params) {
        self.send(Notification::new(N::METHOD.to_string(), parameters));
    }

    /// Shows the user a warning.
    pub fn show(&self, message: String) {
        self.notify::<lsp::ShowMessageNotification>(ShowMessageParams {
            kind: MessageType::Warning,
            message,
        });
    }

    /// Writes to the editor's log.
    pub fn log(&self, message: String) {
        self.notify::<lsp::LogMessageNotification>(LogMessageParams {
            kind: MessageType::Info,
            message,
        });
    }
}
