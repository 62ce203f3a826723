//! A file's bytes as the input of a built-in lexer, which has to give the generated parser's verdict.

use muskox::diagnostic::{Code, Diagnostic};
use muskox::files;
use muskox::grammar::Grammar;
use muskox::source::Source;

use super::input::Lexeme;
use super::{Input, Lexer};

const ADVICE: &str =
    "the generated parser takes a `&str`; save the file as UTF-8, or declare `%define lexer.bytes`";
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// One file for a lexer.
pub struct LexerText {
    /// What messages show. Where the grammar reads bytes, `?` stands for each that is not UTF-8.
    pub source: Source,
    /// The bytes, if the text differs from them.
    bytes: Option<Vec<u8>>,
    /// What the user has to know of a change.
    pub warning: Option<Diagnostic>,
}

impl LexerText {
    /// The error is for a byte that is not UTF-8 and that no token can stand in for.
    pub fn new(
        name: String,
        bytes: Vec<u8>,
        lexer: &Lexer,
        grammar: &Grammar,
    ) -> Result<Self, Diagnostic> {
        // UTF-16 is told by its zero bytes, which are valid UTF-8 and may be the grammar's own.
        let is_utf16 = !grammar.settings.bytes && Source::is_utf16(&bytes) && !lexer.can_match(0);
        let (mut text, bytes) = match String::from_utf8(bytes) {
            Ok(text) if is_utf16 => return Self::decoded(name, text.into_bytes(), lexer),
            Ok(text) => (text, None),
            Err(error) if !grammar.settings.bytes => {
                return Self::decoded(name, error.into_bytes(), lexer);
            }
            Err(error) => (with_stand_ins(error.as_bytes(), "?"), Some(error.into_bytes())),
        };
        // The lexer skips one mark, and it is no column.
        let after_mark = text.strip_prefix(BYTE_ORDER_MARK).filter(|_| !grammar.settings.bytes);
        if after_mark.is_some_and(|rest| !rest.starts_with(BYTE_ORDER_MARK)) {
            text.drain(..BYTE_ORDER_MARK.len());
        }
        if bytes.is_some() || !text.contains('\r') || lexer.can_match(b'\r') {
            return Ok(Self { source: Source::verbatim(name, text), bytes, warning: None });
        }
        let message = format!(
            "{name}: its line ends are read as `\\n`, since the grammar cannot match `\\r`"
        );
        let note = "the generated parser rejects this file; let a `%skip` match `\\r`";
        let warning = Some(Diagnostic::warning(Code::Encoding, message).note(note));
        Ok(Self { source: Source::new(name, &text), bytes, warning })
    }

    /// A file whose offsets have to stay as they are, since a lossless tree gives them. Only a byte-order
    /// mark is left out, and the number of its bytes is given too.
    pub fn exact(name: String, file: &[u8], grammar: &Grammar) -> (Self, usize) {
        let (reads_bytes, mark) = (grammar.settings.bytes, BYTE_ORDER_MARK.as_bytes());
        let after_mark =
            file.strip_prefix(mark).filter(|rest| !reads_bytes && !rest.starts_with(mark));
        let bytes = after_mark.unwrap_or(file);
        // Unlike `?`, the control character for this purpose is no token of any language.
        let text = with_stand_ins(bytes, if reads_bytes { "?" } else { "\u{1a}" });
        let warning = (!reads_bytes && text.as_bytes() != bytes).then(|| {
            Diagnostic::warning(Code::Encoding, format!("{name} is not UTF-8")).note(ADVICE)
        });
        let source = Source::verbatim(name, text);
        (
            Self { source, bytes: reads_bytes.then(|| bytes.to_vec()), warning },
            file.len() - bytes.len(),
        )
    }

    /// A file that no generated parser could be given. It is read as a grammar would be, and bytes that
    /// are not UTF-8 do no harm in text that the lexer skips, or inside a token.
    fn decoded(name: String, bytes: Vec<u8>, lexer: &Lexer) -> Result<Self, Diagnostic> {
        let message = format!("{name} is not UTF-8, so it is read as a grammar file would be");
        let warning = Some(Diagnostic::warning(Code::Encoding, message).note(ADVICE));
        let text = Self { source: files::decode(&name, bytes)?, bytes: None, warning };
        let Source { undecoded, .. } = &text.source;
        let mut invalid = text.input(lexer).lexemes().filter(|lexeme| lexeme.symbol.is_err());
        let stray = invalid.find_map(|Lexeme { span, .. }| {
            undecoded
                .get(undecoded.partition_point(|&at| at < span.start))
                .filter(|&&at| at < span.end)
        });
        let fault = stray.map(|&at| not_text(&text.source, at));
        drop(invalid);
        fault.map_or(Ok(text), Err)
    }

    /// What its lexer reads.
    pub fn bytes(&self) -> &[u8] {
        self.bytes.as_deref().unwrap_or(self.source.text.as_bytes())
    }

    /// Its tokens.
    pub fn input<'a>(&'a self, lexer: &'a Lexer<'a>) -> Input<'a> {
        Input::lexed(lexer, &self.source.text, self.bytes())
    }
}

/// `bytes`, with `stand_in` for each that is not UTF-8.
fn with_stand_ins(bytes: &[u8], stand_in: &str) -> String {
    let chunks = bytes.utf8_chunks();
    chunks.map(|it| it.valid().to_owned() + &stand_in.repeat(it.invalid().len())).collect()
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
