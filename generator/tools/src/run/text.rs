//! A file's bytes as the input of a built-in lexer, which has to give the generated parser's verdict.

use std::string::FromUtf8Error;

use muskox::diagnostic::{Code, Diagnostic};
use muskox::grammar::Grammar;
use muskox::source::Source;

use super::input::Lexeme;
use super::{Input, Lexer};

const ADVICE: &str =
    "the generated parser takes a `&str`; save the file as UTF-8, or declare `%define lexer.bytes`";
pub(super) const BYTE_ORDER_MARK: &str = "\u{feff}";

/// One file for a lexer.
pub struct LexerText {
    /// What messages show. Where the grammar reads bytes, `?` stands for each that is not UTF-8.
    pub source: Source,
    /// The bytes, if the text differs from them.
    bytes: Option<Vec<u8>>,
    /// What the user has to know of changes.
    pub warnings: Vec<Diagnostic>,
}

impl LexerText {
    /// The error is for UTF-32, and for UTF-16 that is broken.
    pub fn new(
        name: String,
        bytes: Vec<u8>,
        lexer: &Lexer,
        grammar: &Grammar,
    ) -> Result<Self, Diagnostic> {
        // UTF-16 is told by its zero bytes, which are valid UTF-8 and may be the grammar's own.
        let is_utf16 = !grammar.settings.bytes && Source::is_utf16(&bytes) && !lexer.can_match(0);
        // The lexer skips one mark, which is no column. It has to see a second one, and does not skip it.
        let marks = |count| bytes.starts_with(BYTE_ORDER_MARK.repeat(count).as_bytes());
        let drops_mark = !grammar.settings.bytes && marks(1) && !marks(2);
        let decode = |name, bytes| {
            Source::decode_verbatim(name, bytes).map_err(|it| Diagnostic::error(Code::Encoding, it))
        };
        let mut warnings = Vec::new();
        let mut warn = |message, note| {
            warnings.push(Diagnostic::warning(Code::Encoding, message).note(note));
        };
        let mut source = match String::from_utf8(bytes) {
            Ok(text) if drops_mark => decode(name, text.into_bytes())?,
            Ok(text) if !is_utf16 => Source::verbatim(name, text),
            Err(error) if grammar.settings.bytes => {
                let source = Source::verbatim(name, with_stand_ins(error.as_bytes()));
                return Ok(Self { source, bytes: Some(error.into_bytes()), warnings });
            }
            other => {
                warn(
                    format!("{name} is not UTF-8, so it is read as a grammar file would be"),
                    ADVICE,
                );
                decode(name, other.map_or_else(FromUtf8Error::into_bytes, String::into_bytes))?
            }
        };
        if source.text.contains('\r') && !lexer.can_match(b'\r') {
            let name = &source.name;
            warn(
                format!(
                    "{name}: its line ends are read as `\\n`, since the grammar cannot match `\\r`"
                ),
                "the generated parser rejects this file; let a `%skip` match `\\r`",
            );
            source = source.with_plain_line_ends();
        }
        Ok(Self { source, bytes: None, warnings })
    }

    /// Bytes that are not UTF-8 do no harm in text that the lexer skips, or inside a token. The error is
    /// for the first one elsewhere.
    pub fn check_encoding(&self, lexer: &Lexer) -> Result<(), Diagnostic> {
        let Source { undecoded, .. } = &self.source;
        if undecoded.is_empty() {
            return Ok(());
        }
        let mut invalid = self.input(lexer).lexemes().filter(|lexeme| lexeme.symbol.is_err());
        let stray = invalid.find_map(|Lexeme { span, .. }| {
            undecoded
                .get(undecoded.partition_point(|&at| at < span.start))
                .filter(|&&at| at < span.end)
        });
        stray.map_or(Ok(()), |&at| Err(not_text(&self.source, at)))
    }

    /// Its tokens.
    pub fn input<'a>(&'a self, lexer: &'a Lexer<'a>) -> Input<'a> {
        let text = &self.source.text;
        Input::lexed(lexer, text, self.bytes.as_deref().unwrap_or(text.as_bytes()))
    }
}

/// `bytes`, with `?` for each that is not UTF-8.
fn with_stand_ins(bytes: &[u8]) -> String {
    let chunks = bytes.utf8_chunks();
    chunks.map(|it| it.valid().to_owned() + &"?".repeat(it.invalid().len())).collect()
}

fn not_text(source: &Source, at: usize) -> Diagnostic {
    let message = format!(
        "{}:{}:{}: this byte is not UTF-8",
        source.name,
        source.line(at),
        source.column(at)
    );
    Diagnostic::error(Code::Encoding, message).note(ADVICE)
}
