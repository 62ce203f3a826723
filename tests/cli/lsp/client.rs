//! An editor's side of the protocol.

use std::collections::VecDeque;
use std::io::{BufReader, Write};
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use lsp_server::Message;
use serde_json::{Value, json};

use crate::support::Scratch;
use crate::support::project::CARGO_SETTINGS;

/// Only so that a server which hangs fails its test.
const PATIENCE: Duration = Duration::from_secs(300);

/// A running server, whose workspace is a scratch folder.
pub struct Editor<'a> {
    pub folder: &'a Scratch,
    pub server: Child,
    pub capabilities: Value,
    received: Receiver<Value>,
    /// What has come while something else was waited for.
    unread: VecDeque<Value>,
    last_number: i32,
}

impl<'a> Editor<'a> {
    pub fn start(folder: &'a Scratch) -> Self {
        Self::with(folder, json!({ "capabilities": {} }))
    }

    /// `parameters` are those of `initialize`.
    pub fn with(folder: &'a Scratch, mut parameters: Value) -> Self {
        let mut command = folder.command(env!("CARGO_BIN_EXE_muskox"));
        command.arg("lsp").envs(CARGO_SETTINGS).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = command.spawn().unwrap();
        let (mut output, (sender, received)) =
            (BufReader::new(server.stdout.take().unwrap()), mpsc::channel());
        thread::spawn(move || {
            while let Some(message) = Message::read(&mut output).unwrap() {
                _ = sender.send(json!(message));
            }
        });
        let mut editor = Self {
            folder,
            server,
            capabilities: Value::Null,
            received,
            unread: VecDeque::new(),
            last_number: 0,
        };
        parameters["rootUri"] = editor.uri("").into();
        editor.capabilities =
            editor.ask("initialize", parameters)["result"]["capabilities"].clone();
        editor.notify("initialized", json!({}));
        editor
    }

    pub fn uri(&self, name: &str) -> String {
        let folder = self.folder.path("").canonicalize().unwrap();
        format!("file://{}/{}", folder.display(), name.replace(' ', "%20"))
    }

    fn send(&mut self, message: Value) {
        let message: Message = serde_json::from_value(message).unwrap();
        message.write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    /// Sends `body` as it is.
    pub fn send_raw(&mut self, body: &str) {
        write!(self.server.stdin.as_mut().unwrap(), "Content-Length: {}\r\n\r\n{body}", body.len())
            .unwrap();
    }

    pub fn notify(&mut self, method: &str, parameters: Value) {
        self.send(json!({ "method": method, "params": parameters }));
    }

    /// Sends a request, and gives its number.
    pub fn request(&mut self, method: &str, parameters: Value) -> i32 {
        self.last_number += 1;
        self.send(json!({ "id": self.last_number, "method": method, "params": parameters }));
        self.last_number
    }

    /// The whole response to a request.
    pub fn ask(&mut self, method: &str, parameters: Value) -> Value {
        let id = self.request(method, parameters);
        self.wait_for(|message| message["id"] == id)
    }

    /// The result of `textDocument/METHOD` for a cursor in a file, with `more` parameters.
    pub fn query(
        &mut self,
        method: &str,
        name: &str,
        (line, character): (u32, u32),
        mut more: Value,
    ) -> Value {
        let position = json!({ "line": line, "character": character });
        more["textDocument"] = json!({ "uri": self.uri(name) });
        (more["range"], more["position"]) =
            (json!({ "start": position, "end": position }), position);
        let response = self.ask(&format!("textDocument/{method}"), more);
        response.get("result").unwrap_or(&response["error"]).clone()
    }

    /// The first message that is wanted, and that nobody has taken yet.
    pub fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        if let Some(position) = self.unread.iter().position(&is_wanted) {
            return self.unread.remove(position).unwrap();
        }
        loop {
            let message = self
                .received
                .recv_timeout(PATIENCE)
                .unwrap_or_else(|_| panic!("only {:#?}", self.unread));
            if is_wanted(&message) {
                return message;
            }
            self.unread.push_back(message);
        }
    }

    /// The next list of diagnostics for a file.
    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        let uri = self.uri(name);
        self.wait_for(|message| message["params"]["uri"] == uri)["params"]["diagnostics"]
            .as_array()
            .unwrap()
            .clone()
    }

    pub fn open(&mut self, name: &str, text: &str) {
        let document =
            json!({ "uri": self.uri(name), "languageId": "yacc", "version": 0, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    /// Replaces the columns from `start` to `end` of a line, and gives the new version.
    pub fn type_in(&mut self, name: &str, (line, start, end): (u32, u32, u32), text: &str) -> i32 {
        self.last_number += 1;
        let [start, end] =
            [start, end].map(|character| json!({ "line": line, "character": character }));
        let document = json!({ "uri": self.uri(name), "version": self.last_number });
        let change = json!({ "range": { "start": start, "end": end }, "text": text });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [change] }),
        );
        self.last_number
    }

    /// `didSave` or `didClose`.
    pub fn tell(&mut self, method: &str, name: &str) {
        self.notify(
            &format!("textDocument/{method}"),
            json!({ "textDocument": { "uri": self.uri(name) } }),
        );
    }
}

impl Drop for Editor<'_> {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}

/// The line of a range, and its two columns.
pub fn place(range: &Value) -> (u64, u64, u64) {
    let number = |pointer| {
        range.pointer(pointer).unwrap_or_else(|| panic!("no range: {range}")).as_u64().unwrap()
    };
    (number("/start/line"), number("/start/character"), number("/end/character"))
}

/// `text`, which is ASCII, after the protocol's `edits`.
pub fn edited(text: &str, edits: &Value) -> String {
    let offset = |position: &Value| {
        let lines = text.split_inclusive('\n').take(position["line"].as_u64().unwrap() as usize);
        lines.map(str::len).sum::<usize>() + position["character"].as_u64().unwrap() as usize
    };
    let mut result = text.to_owned();
    for edit in edits.as_array().unwrap_or_else(|| panic!("no edits: {edits}")).iter().rev() {
        result.replace_range(
            offset(&edit["range"]["start"])..offset(&edit["range"]["end"]),
            edit["newText"].as_str().unwrap(),
        );
    }
    result
}
