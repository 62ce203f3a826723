//! Grammars as people type them from a book, `E -> E + T | T`, read into the same syntax tree as
//! yacc's.

mod doubt;
mod words;

pub use doubt::needs_declaring;

use muskox::diagnostic::{Code, Diagnostic, Diagnostics};
use muskox::hash::Set;
use muskox::source::{Source, Span};
use muskox::syntax::{
    Alternative, Associativity, Declaration, Declared, Definition, Directive, Element, File,
    Spelling, SymbolRef, Term, Text,
};

use words::{Line, Splitter, Word};

/// What `aAb` is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Symbols {
    /// One symbol
    Words,
    /// Three: only nonterminals, `%token`s and quoted text are longer than a character
    Letters,
}

/// Whether `text` has a rule with an arrow, and no `%%` but as a symbol of one.
pub fn is_plain(text: &str) -> bool {
    let lines = words::lines(text);
    let separates = |line: &Line| {
        line.text.contains("%%") && line.head().is_none() && !line.text.starts_with('|')
    };
    lines.iter().any(|line| line.head().is_some()) && !lines.iter().any(separates)
}

/// Reads a grammar in plain notation. Every symbol without a rule is a token.
pub fn parse(source: &Source, symbols: Option<Symbols>, diagnostics: &mut Diagnostics) -> File {
    let lines = words::lines(&source.text);
    let splitter = Splitter::new(&lines, symbols == Some(Symbols::Letters));
    let mut reader = Reader { splitter, file: File::default(), faults: Vec::new(), is_open: false };
    lines.iter().for_each(|line| reader.line(line));
    let Reader { mut file, mut faults, .. } = reader;
    let is_undecoded = |&&at: &&usize| lines.iter().any(|line| line.span().range().contains(&at));
    if let Some(&at) = source.undecoded.iter().find(is_undecoded) {
        let fault = Diagnostic::error(Code::Encoding, "this byte is not UTF-8");
        faults = vec![fault.at(Span::new(at, at)).note("save the file as UTF-8")];
    }
    let undeclared = undeclared_names(&file);
    faults.extend(doubt::review(&file, &undeclared, symbols.is_none()));
    faults.into_iter().for_each(|fault| diagnostics.push(fault));
    declare_tokens(&mut file);
    file.damaged = diagnostics.check().is_err();
    file
}

struct Reader {
    splitter: Splitter,
    file: File,
    faults: Vec<Diagnostic>,
    /// The last line ended in `|`, so this one may hold the alternative.
    is_open: bool,
}

fn fault(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Code::Syntax, message).at(span)
}

impl Reader {
    fn line(&mut self, line: &Line) {
        let was_open = std::mem::take(&mut self.is_open);
        let outcome = if let Some(head) = line.head() {
            words::left_side(&head.left).and_then(|name| {
                self.file.definitions.push(Definition { name, ..Definition::default() });
                self.alternatives(head.arrow.span(), &head.right, head.arrow.text)
            })
        } else if line.text.starts_with('|') && !self.file.definitions.is_empty() {
            let (bar, rest) = line.split_at(1);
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

    fn alternatives(&mut self, opener: Span, right: &Line, arrow: &str) -> Result<(), Diagnostic> {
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

    fn declaration(&mut self, line: &Line) -> Result<(), Diagnostic> {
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

fn symbols_of(alternative: &Alternative) -> impl Iterator<Item = &SymbolRef> {
    alternative.elements.iter().filter_map(|element| match &element.term {
        Term::Symbol(symbol) => Some(symbol),
        _ => None,
    })
}

fn alternatives_of(file: &File) -> impl Iterator<Item = &Alternative> {
    file.definitions.iter().flat_map(|definition| &definition.alternatives)
}

/// The first mention of each symbol that has no rule and is in no list that `counts`.
fn first_mentions(
    file: &File,
    counts: fn(&Directive) -> Option<&Vec<Declared>>,
) -> Vec<&SymbolRef> {
    let defined = file.definitions.iter().map(|one| (Spelling::Name, one.name.text.as_str()));
    let listed = file.declarations.iter().filter_map(|one| counts(&one.kind)).flatten();
    let mut seen: Set<_> =
        defined.chain(listed.map(|one| (one.symbol.spelling, one.symbol.text.as_str()))).collect();
    let mentions = alternatives_of(file).flat_map(symbols_of);
    mentions.filter(|symbol| seen.insert((symbol.spelling, &symbol.text))).collect()
}

fn undeclared_names(file: &File) -> Vec<&SymbolRef> {
    let mut mentions = first_mentions(file, |directive| match directive {
        Directive::Token(list) | Directive::Nonterminal(list) | Directive::Precedence(_, list) => {
            Some(list)
        }
        _ => None,
    });
    mentions.retain(|symbol| symbol.spelling == Spelling::Name);
    mentions
}

/// Declares the tokens in the order of their first use, which is how books order their tables.
fn declare_tokens(file: &mut File) {
    let mentions = first_mentions(file, |directive| match directive {
        Directive::Nonterminal(list) => Some(list),
        _ => None,
    });
    let kind = Directive::Token(mentions.into_iter().cloned().map(Declared::bare).collect());
    file.declarations.insert(0, Declaration { kind, span: Span::default() });
    let first = file.definitions.first().map(|definition| &definition.name);
    file.separator = first.map_or(Span::default(), |name: &Text| name.span);
}
