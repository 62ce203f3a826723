//! Lines of words to rules and declarations.

use muskox::diagnostic::Diagnostic;
use muskox::source::Span;
use muskox::syntax::{
    Alternative, Associativity, Declaration, Declared, Definition, Directive, Element, File,
    Spelling, Term,
};

use super::fault;
use super::lines::{Line, Piece};
use super::signs::Arrow;
use super::words::{Conventions, Splitter, Word};

/// The directives of plain notation.
pub const DIRECTIVES: [&str; 9] = [
    "%token",
    "%nterm",
    "%start",
    "%left",
    "%right",
    "%nonassoc",
    "%precedence",
    "%expect",
    "%expect-rr",
];

struct Reader {
    splitter: Splitter,
    file: File,
    faults: Vec<Diagnostic>,
    /// The last line ended in `|`, so this one may hold the alternative.
    is_open: bool,
}

/// The syntax tree of `lines`, without the declaration of its tokens, and their faults.
pub fn read(lines: &[Line], conventions: &Conventions) -> (File, Vec<Diagnostic>) {
    let splitter = Splitter::new(lines, conventions);
    let mut reader = Reader { splitter, file: File::default(), faults: Vec::new(), is_open: false };
    lines.iter().for_each(|line| reader.line(line));
    (reader.file, reader.faults)
}

impl Reader {
    fn line(&mut self, Line { whole: line, head }: &Line) {
        let was_open = std::mem::take(&mut self.is_open);
        let bar = self.splitter.bar(line.text).filter(|_| !self.file.definitions.is_empty());
        let outcome = if let Some(head) = head {
            // `S = id = E` has a token `=`, but a second real arrow is a second rule.
            let arrow = if head.kind == Arrow::Weak { "" } else { head.arrow.text };
            head.name().and_then(|name| {
                self.file.definitions.push(Definition { name, ..Definition::default() });
                self.alternatives(head.arrow.span(), &head.right, arrow)
            })
        } else if let Some(length) = bar {
            let (bar, rest) = line.split_at(length);
            self.drop_open_alternative(was_open);
            self.alternatives(bar.span(), &rest, "")
        } else if line.text.starts_with('%') {
            self.declaration(line)
        } else if was_open {
            self.drop_open_alternative(true);
            self.alternatives(line.span(), line, "")
        } else {
            Err(fault(line.span(), "expected a rule, such as `E -> E + T | T`")
                .note("a line that goes on with the rule above starts with `|`"))
        };
        self.faults.extend(outcome.err());
    }

    /// A `|` at the end of a line stands before the empty string only if no line goes on from it.
    fn drop_open_alternative(&mut self, was_open: bool) {
        if let Some(definition) = self.file.definitions.last_mut().filter(|_| was_open) {
            definition.alternatives.pop();
        }
    }

    fn alternatives(&mut self, opener: Span, right: &Piece, arrow: &str) -> Result<(), Diagnostic> {
        let words = self.splitter.split(right, arrow)?;
        self.is_open = matches!(words.last(), Some(Word::Bar(_)));
        let bars = words.iter().filter(|word| matches!(word, Word::Bar(_))).map(Word::span);
        let openers = std::iter::once(opener).chain(bars);
        for (words, opener) in words.split(|word| matches!(word, Word::Bar(_))).zip(openers) {
            let alternative = alternative(words, opener)?;
            let definition = self.file.definitions.last_mut().expect("a rule has begun");
            definition.alternatives.push(alternative);
        }
        Ok(())
    }

    fn declaration(&mut self, line: &Piece) -> Result<(), Diagnostic> {
        let (name, rest) = line.first_word();
        let symbols = self.splitter.list(&rest)?;
        let list = symbols.iter().cloned().map(Declared::bare).collect();
        let kind = match name.text {
            "%token" => Directive::Token(list),
            "%nterm" => Directive::Nonterminal(list),
            "%expect" => Directive::Expect(number(rest.text, rest.span())?),
            "%expect-rr" => Directive::ExpectReduceReduce(number(rest.text, rest.span())?),
            "%start" => Directive::Start(symbols),
            "%left" => Directive::Precedence(Associativity::Left, list),
            "%right" => Directive::Precedence(Associativity::Right, list),
            "%nonassoc" => Directive::Precedence(Associativity::NonAssociative, list),
            "%precedence" => Directive::Precedence(Associativity::Unspecified, list),
            other => {
                return Err(fault(name.span(), format!("plain notation has no `{other}`")).note(
                    "it has %token, %nterm, %start, %left, %right, %nonassoc, %precedence and %expect; \
                     a yacc grammar needs `%%` before its rules",
                ));
            }
        };
        self.file.declarations.push(Declaration { kind, span: line.span() });
        Ok(())
    }
}

fn number(text: &str, span: Span) -> Result<usize, Diagnostic> {
    text.parse().map_err(|_| fault(span, "expected a number"))
}

fn alternative(words: &[Word], opener: Span) -> Result<Alternative, Diagnostic> {
    let span = words.iter().map(Word::span).reduce(Span::to).unwrap_or(opener);
    let (words, expect) = match words {
        [rest @ .., Word::Expect(_), Word::Symbol(count)] => {
            (rest, Some(number(&count.text, count.span)?))
        }
        _ => (words, None),
    };
    let (body, precedence) = match words {
        [body @ .., Word::Prec(_), Word::Symbol(token)] => (body, Some(token.clone())),
        // Some books write λ for the empty string; beside other symbols it is a token.
        [Word::Symbol(only)] if only.spelling == Spelling::Name && only.text == "λ" => {
            (&[][..], None)
        }
        _ => (words, None),
    };
    let mut elements = Vec::new();
    for word in body {
        match word {
            Word::Symbol(symbol) => {
                let term = Term::Symbol(symbol.clone());
                elements.push(Element { term, label: None, span: symbol.span });
            }
            Word::Prec(span) | Word::Expect(span) => {
                return Err(fault(
                    *span,
                    "`%prec` with a token, and then `%expect` with a number, end an alternative",
                ));
            }
            Word::Empty(_) | Word::Bar(_) => {}
        }
    }
    Ok(Alternative { elements, precedence, expect, span, ..Alternative::default() })
}
