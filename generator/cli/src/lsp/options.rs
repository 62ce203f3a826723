//! What client and server agree on at the start.

use std::path::PathBuf;

use line_index::WideEncoding;
use serde_json::{Value, json};

use super::documents::path_of;
use super::tokens;

/// The units of a column, by their names in the protocol. `None` is bytes.
const ENCODINGS: [(&str, Option<WideEncoding>); 3] =
    [("utf-16", Some(WideEncoding::Utf16)), ("utf-8", None), ("utf-32", Some(WideEncoding::Utf32))];

/// What the client has chosen.
pub struct Options {
    encoding_name: &'static str,
    pub encoding: Option<WideEncoding>,
    /// The Cargo features that are on.
    pub features: Vec<String>,
    /// The user lets the server run Cargo, and so the project's build script.
    pub runs_cargo: bool,
    pub folders: Vec<PathBuf>,
}

impl Options {
    /// Reads the `parameters` of `initialize`, and says what is wrong with the user's part of them.
    pub fn new(parameters: &Value) -> (Self, Vec<String>) {
        let list =
            |pointer| parameters.pointer(pointer).and_then(Value::as_array).into_iter().flatten();
        let mut offered = list("/capabilities/general/positionEncodings");
        let known = offered.find_map(|name| ENCODINGS.into_iter().find(|it| name == it.0));
        let (encoding_name, encoding) = known.unwrap_or(ENCODINGS[0]);
        let uris =
            list("/workspaceFolders").map(|folder| &folder["uri"]).chain([&parameters["rootUri"]]);
        let mut folders: Vec<PathBuf> = uris.filter_map(|uri| path_of(uri.as_str()?)).collect();
        folders.dedup();
        let mut options =
            Self { encoding_name, encoding, features: Vec::new(), runs_cargo: false, folders };
        let mut complaints = Vec::new();
        for (name, value) in parameters["initializationOptions"].as_object().into_iter().flatten() {
            match (&**name, value, serde_json::from_value(value.clone())) {
                ("cargoCheck", &Value::Bool(is_on), _) => options.runs_cargo = is_on,
                ("features", _, Ok(features)) => options.features = features,
                ("cargoCheck", ..) => {
                    complaints.push("`cargoCheck` has to be true or false".to_owned())
                }
                ("features", ..) => {
                    complaints.push("`features` has to be a list of names".to_owned())
                }
                _ => complaints.push(format!(
                    "`{name}` has no effect: the options are `cargoCheck` and `features`"
                )),
            }
        }
        (options, complaints)
    }

    /// The result of `initialize`.
    pub fn answer(&self) -> Value {
        const INCREMENTAL: u8 = 2;
        json!({
            "serverInfo": { "name": "muskox", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "positionEncoding": self.encoding_name,
                "textDocumentSync": { "openClose": true, "change": INCREMENTAL, "save": true },
                "codeActionProvider": { "codeActionKinds": ["quickfix"] },
                "completionProvider": { "triggerCharacters": ["%", "$", "@"] },
                "definitionProvider": true,
                "documentFormattingProvider": true,
                "documentHighlightProvider": true,
                "documentSymbolProvider": true,
                "foldingRangeProvider": true,
                "hoverProvider": true,
                "referencesProvider": true,
                "renameProvider": { "prepareProvider": true },
                "semanticTokensProvider": {
                    "legend": { "tokenTypes": tokens::TYPES, "tokenModifiers": tokens::MODIFIERS },
                    "full": true,
                },
            },
        })
    }
}
