//! Reads the client's messages. `lsp-server` has a reader too, but that ends at the first one that it cannot read.

use std::io::{self, BufRead, Read};
use std::thread;

use crossbeam_channel::Receiver;
use lsp_server::Message;

/// Each message of standard input, or what is wrong with it. The channel closes where the input ends, or cannot be
/// cut into messages any more.
pub fn messages() -> Receiver<Result<Message, String>> {
    // A client may write many messages before it reads any, and then neither side must wait for the other.
    let (sender, receiver) = crossbeam_channel::unbounded();
    thread::spawn(move || {
        let mut input = io::stdin().lock();
        while let Some(body) = read_body(&mut input).transpose() {
            let is_lost = body.is_err();
            let message = body.and_then(|body| {
                serde_json::from_str(&without_lone_surrogates(&body)).map_err(io::Error::other)
            });
            if sender.send(message.map_err(|error| error.to_string())).is_err() || is_lost {
                return;
            }
        }
    });
    receiver
}

fn read_body(input: &mut impl BufRead) -> io::Result<Option<String>> {
    let mut length = None;
    for line in input.by_ref().lines() {
        match line?.split_once(':') {
            Some((name, value)) if name.eq_ignore_ascii_case("content-length") => {
                length = value.trim().parse().ok()
            }
            Some(_) => {}
            None => {
                let length =
                    length.ok_or_else(|| io::Error::other("it has no `Content-Length`"))?;
                let mut body = Vec::new();
                input.take(length).read_to_end(&mut body)?;
                return Ok(Some(String::from_utf8_lossy(&body).into_owned()));
            }
        }
    }
    Ok(None)
}

/// A JavaScript string can hold half of a character, and a Rust string cannot. U+FFFD takes the same one column.
fn without_lone_surrogates(mut json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let mut mended = String::with_capacity(json.len());
    while let Some(at) = json.find('\\') {
        let escape = &json[at..];
        let (length, is_lone) = match (unit(escape), escape.get(6..).and_then(unit)) {
            (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => (12, false),
            (Some(0xd800..0xe000), _) => (6, true),
            _ => (if escape.starts_with("\\\\") { 2 } else { 1 }, false),
        };
        mended = mended + &json[..at] + if is_lone { "\\ufffd" } else { &escape[..length] };
        json = &escape[length..];
    }
    mended + json
}
