//! The files that the editor has open. Their text comes before that on the disk.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use line_index::WideEncoding;
use lsp_types::{TextDocumentContentChangeEvent as Change, TextDocumentItem, Uri};
use muskox::diagnostic::Diagnostic;
use muskox::files;
use muskox::limits::Limits;
use muskox::source::Source;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::places::Lines;

/// What a path cannot have in a URI.
const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~').remove(b':');

/// An open file.
#[derive(Clone)]
pub struct Document {
    pub uri: Uri,
    pub version: i32,
    /// With the editor's line ends.
    pub text: Arc<str>,
}

/// The open files, each under the [identity](files::identity) of its path. A copy is cheap.
#[derive(Clone, Default)]
pub struct Documents(BTreeMap<PathBuf, Document>);

/// The path of a `file:` URI.
pub fn path_of(uri: &str) -> Option<PathBuf> {
    let rest = uri.strip_prefix("file:")?;
    let rest =
        rest.strip_prefix("//localhost/").map_or(rest, |path| &rest[rest.len() - path.len() - 1..]);
    let path = percent_decode_str(
        rest.strip_prefix("//").filter(|it| it.starts_with('/')).unwrap_or(rest),
    );
    let path = path.decode_utf8().ok()?;
    let has_drive = cfg!(windows) && path.get(2..3) == Some(":");
    Some(PathBuf::from(&path[usize::from(has_drive)..]))
}

/// What a document is known by. One that is no file has its URI for a name.
pub fn key(uri: &Uri) -> PathBuf {
    files::identity(&path_of(&uri.0).unwrap_or_else(|| PathBuf::from(&uri.0)))
}

impl Documents {
    pub fn open(&mut self, TextDocumentItem { uri, version, text, .. }: TextDocumentItem) {
        self.0.insert(key(&uri), Document { uri, version, text: text.into() });
    }

    pub fn close(&mut self, key: &Path) {
        self.0.remove(key);
    }

    /// Applies `changes` in turn, each to the text that the one before has left.
    pub fn change(
        &mut self,
        key: &Path,
        version: i32,
        changes: Vec<Change>,
        encoding: Option<WideEncoding>,
    ) {
        let Some(document) = self.0.get_mut(key) else { return };
        let mut text = document.text.to_string();
        for change in changes {
            match change {
                Change::TextDocumentContentChangeWholeDocument(whole) => text = whole.text,
                Change::TextDocumentContentChangePartial(part) => {
                    let source = Source::new("", &text);
                    let lines = Lines::new(&source.text, encoding);
                    let [start, end] = [part.range.start, part.range.end]
                        .map(|position| source.file_offset(lines.offset(&source.text, position)));
                    text.replace_range(start..end.max(start), &part.text);
                }
            }
        }
        (document.version, document.text) = (version, text.into());
    }

    pub fn get(&self, key: &Path) -> Option<&Document> {
        self.0.get(key)
    }

    pub fn keys(&self) -> impl Iterator<Item = &PathBuf> {
        self.0.keys()
    }

    /// The bytes of a file, as the editor has them or else the disk.
    pub fn read(&self, path: &Path) -> Result<Vec<u8>, Diagnostic> {
        match self.get(&files::identity(path)) {
            Some(document) => Ok(document.text.as_bytes().to_vec()),
            None => files::read_plain(path, &Limits::default()),
        }
    }

    /// The file `key`, without those that it includes.
    pub fn source(&self, key: &Path) -> Result<Source, Diagnostic> {
        let name = key.display().to_string();
        match self.get(key) {
            Some(document) => Ok(Source::new(name, &document.text)),
            None => files::decode(&name, self.read(key)?),
        }
    }

    /// The client's own URI for the file `key`, if it has that open.
    pub fn uri(&self, key: &Path) -> Uri {
        if let Some(document) = self.get(key) {
            return document.uri.clone();
        }
        let path = key.to_string_lossy();
        let path = match cfg!(windows) {
            true => format!("/{}", path.trim_start_matches(r"\\?\").replace('\\', "/")),
            false => path.into_owned(),
        };
        Uri(format!("file://{}", utf8_percent_encode(&path, ESCAPED)))
    }
}
