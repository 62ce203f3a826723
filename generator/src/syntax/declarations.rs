//! Reads `%directives`.

use super::ast::{
    Associativity, Declaration, Declared, Directive, File, LayoutKind, Lexing, SymbolRef, Text,
};
use super::cfg;
use super::cursor::{Cursor, Fault};
use super::idle;
use super::lexer::Kind;
use crate::diagnostic::{Code, Diagnostic};

/// For "did you mean".
const COMMON: &[&str] = &[
    "%token",
    "%type",
    "%left",
    "%right",
    "%nonassoc",
    "%precedence",
    "%prec",
    "%start",
    "%expect",
    "%expect-rr",
    "%define",
    "%code",
    "%parse-param",
    "%generics",
    "%skip",
    "%mode",
    "%hook",
    "%pattern",
    "%contextual",
    "%external",
    "%layout",
    "%fallback",
    "%display",
    "%message",
    "%sync",
    "%insert",
    "%insert-cost",
    "%delete-cost",
    "%allow",
    "%deny",
    "%inline",
    "%include",
    "%sample",
    "%flag",
    "%hide",
    "%node",
    "%empty",
    "%union",
];

/// What `%avoid_insert` makes an insertion cost.
const AVOIDED_COST: usize = 2;

/// Reads up to and including the first `%%`.
pub(super) fn section(cursor: &mut Cursor, file: &mut File) {
    loop {
        cursor.skip_commas();
        match cursor.kind() {
            Kind::Separator => return file.separator = cursor.advance().span,
            Kind::Mark(b';') => drop(cursor.advance()),
            _ if cursor.kind() == Kind::End || cursor.at_definition() => {
                cursor.expected("`%%` before the rules");
                return;
            }
            _ => declaration(cursor, file),
        }
    }
}

/// Reads one declaration, or reports a fault and skips to the next.
pub(super) fn declaration(cursor: &mut Cursor, file: &mut File) {
    let conditionals = cfg::open(cursor, cursor.peek().span);
    let start = cursor.peek().span;
    if !conditionals.is_empty() && cursor.at_directive("include") {
        let fault = Diagnostic::error(Code::Syntax, "`%include` cannot be under `#[cfg]`");
        cursor.fault(fault.at(start).note("put the attribute on the rules of that file"));
    }
    let kind = match cursor.kind() {
        Kind::Prologue => Ok(Directive::Code(cursor.advance())),
        Kind::Directive => directive(cursor),
        _ => Err(cursor.expected("a declaration such as `%token`, or `%%`")),
    };
    match kind {
        Ok(kind) => file.declarations.push(Declaration { kind, span: start.to(cursor.previous()) }),
        Err(Fault) => cursor.skip(start, at_declaration_end),
    }
    cfg::close(cursor, conditionals);
}

fn at_declaration_end(cursor: &Cursor) -> bool {
    use Kind::{Directive, End, Epilogue, Prologue, Separator};
    matches!(cursor.kind(), Directive | Prologue | Separator | Epilogue | End)
        || cursor.at_definition()
}

fn directive(cursor: &mut Cursor) -> Result<Directive, Fault> {
    let name = cursor.advance();
    let precedence = |cursor: &mut Cursor, associativity| {
        Ok(Directive::Precedence(associativity, list(cursor, no_details)?))
    };
    Ok(match name.text.as_str() {
        "token" | "term" => Directive::Token(list(cursor, token_details)?),
        "nterm" => Directive::Nonterminal(list_without_numbers(cursor)?),
        "type" => Directive::Type(list_without_numbers(cursor)?),
        "left" => precedence(cursor, Associativity::Left)?,
        "right" => precedence(cursor, Associativity::Right)?,
        "nonassoc" | "binary" => precedence(cursor, Associativity::NonAssociative)?,
        "precedence" => precedence(cursor, Associativity::Unspecified)?,
        "default-prec" => Directive::DefaultPrecedence(true),
        "no-default-prec" => Directive::DefaultPrecedence(false),
        "start" => Directive::Start(symbols(cursor)?),
        "expect" => Directive::Expect(cursor.number()?),
        "expect-rr" => Directive::ExpectReduceReduce(cursor.number()?),
        "expect-unused" => Directive::ExpectUnused(symbols(cursor)?),
        "define" => define(cursor)?,
        "code" => {
            const PLACES: &[&str] = &[
                "top",
                "requires",
                "provides",
                "imports",
                "lexer",
                "init",
                "epilogue",
                "pre-printer",
                "post-printer",
            ];
            if let Some(place) = cursor.take(Kind::Name).filter(|it| !PLACES.contains(&&*it.text)) {
                cursor.warn(place.span, format!("`%code {}` is read as `%code`", place.text));
            }
            Directive::Code(block(cursor)?)
        }
        "parse-param" | "param" => {
            let mut blocks = vec![block(cursor)?];
            blocks.extend(std::iter::from_fn(|| cursor.take(Kind::Code)));
            for empty in blocks.iter().filter(|block| block.text.trim().is_empty()) {
                cursor.warn(empty.span, "this declares no parameter");
            }
            Directive::Parameters(blocks)
        }
        "generics" => Directive::Generics(block(cursor)?),
        "initial-action" => Directive::InitialAction(block(cursor)?),
        "skip" if cursor.kind() == Kind::Pattern => Directive::Skip(lexing(cursor)?),
        "skip" => return Err(cursor.expected("a `/pattern/`")),
        "mode" => Directive::Mode(names(cursor, "the name of a mode")?),
        "hook" => Directive::Hook(cursor.symbol(), block(cursor)?),
        "pattern" => Directive::Pattern(
            cursor.require(Kind::Name, "a name for the pattern")?,
            cursor.require(Kind::Pattern, "a `/pattern/`")?,
        ),
        "contextual" => Directive::Contextual(symbols(cursor)?),
        "external" => Directive::External(symbols(cursor)?),
        "layout" => layout(cursor)?,
        "hide" => Directive::Hide(names(cursor, "the name of a rule")?),
        "flag" => Directive::Flag(names(cursor, "the name of a flag")?),
        "fallback" => Directive::Fallback(symbols(cursor)?),
        "display" | "epp" => Directive::Display(cursor.require_symbol()?, string(cursor)?),
        "message" => Directive::Message(string(cursor)?, symbols(cursor)?),
        "sync" => Directive::Sync(symbols(cursor)?),
        "insert" => Directive::Insert(symbols(cursor)?, block(cursor)?),
        "insert-cost" => Directive::InsertCost(cursor.number()?, symbols(cursor)?),
        "avoid-insert" => Directive::InsertCost(AVOIDED_COST, symbols(cursor)?),
        "delete-cost" => Directive::DeleteCost(cursor.number()?, symbols(cursor)?),
        "include" => Directive::Include(string(cursor)?),
        "sample" => {
            let mut paths = vec![string(cursor)?];
            paths.extend(std::iter::from_fn(|| cursor.take(Kind::String)));
            Directive::Sample(paths)
        }
        "allow" => Directive::Allow(names(cursor, "the name of a warning")?),
        "deny" => Directive::Deny(names(cursor, "the name of a warning")?),
        _ if idle::read(cursor, &name) => Directive::Other(name.text),
        _ => return Err(unknown(cursor, &name)),
    })
}

fn unknown(cursor: &mut Cursor, name: &Text) -> Fault {
    let written = format!("%{}", name.text);
    let fault = match name.text.as_str() {
        "prec" | "empty" | "dprec" | "merge" | "if" | "node" => {
            Diagnostic::error(Code::Syntax, format!("`{written}` belongs inside a rule"))
        }
        "push" | "pop" | "until" => Diagnostic::error(
            Code::Syntax,
            format!("`{written}` belongs after a token or a `%skip` pattern"),
        ),
        "implicit-tokens" => {
            Diagnostic::error(Code::UnknownDirective, "only grmtools reads `%implicit_tokens`")
                .note(
                    "text that can stand between any two tokens is declared with `%skip /pattern/`",
                )
        }
        _ => {
            let message = format!("unknown directive `{written}`");
            let fault = Diagnostic::error(Code::UnknownDirective, message).at(name.span);
            return cursor.fault(fault.suggest(&written, COMMON.iter().copied()));
        }
    };
    cursor.fault(fault.at(name.span))
}

fn block(cursor: &mut Cursor) -> Result<Text, Fault> {
    cursor.require(Kind::Code, "`{ code }`")
}

fn string(cursor: &mut Cursor) -> Result<Text, Fault> {
    cursor.take(Kind::Char).map_or_else(|| cursor.require(Kind::String, "a string"), Ok)
}

fn names(cursor: &mut Cursor, what: &str) -> Result<Vec<Text>, Fault> {
    let mut names = vec![cursor.require(Kind::Name, what)?];
    while cursor.kind() == Kind::Name && !cursor.at_definition() {
        names.push(cursor.advance());
    }
    Ok(names)
}

fn symbols(cursor: &mut Cursor) -> Result<Vec<SymbolRef>, Fault> {
    let mut symbols = vec![cursor.require_symbol()?];
    symbols.extend(std::iter::from_fn(|| {
        cursor.skip_commas();
        cursor.symbol()
    }));
    Ok(symbols)
}

fn layout(cursor: &mut Cursor) -> Result<Directive, Fault> {
    const FORMS: [(&str, LayoutKind, &str); 5] = [
        ("newline", LayoutKind::Newline, ""),
        ("terminator", LayoutKind::Terminator, ""),
        ("indent", LayoutKind::Indent, "two tokens, for the beginning and the end of a block"),
        ("join", LayoutKind::Join, "pairs of brackets, or a `/pattern/`"),
        ("same-line", LayoutKind::SameLine, "one token"),
    ];
    let form =
        FORMS.iter().find(|form| cursor.kind() == Kind::Name && cursor.peek().text == form.0);
    let Some(&(word, kind, wanted)) = form else {
        return Err(cursor.expected("`newline`, `indent`, `join`, `terminator` or `same-line`"));
    };
    let start = cursor.advance().span;
    if kind == LayoutKind::Join && cursor.kind() == Kind::Pattern {
        return Ok(Directive::Layout(kind, Vec::new(), Some(cursor.advance())));
    }
    let list = symbols(cursor)?;
    let fits = match kind {
        LayoutKind::Newline | LayoutKind::Terminator => true,
        LayoutKind::Join => list.len() % 2 == 0,
        LayoutKind::Indent | LayoutKind::SameLine => list.len() == kind.supplied(),
    };
    if !fits {
        let fault = Diagnostic::error(Code::Syntax, format!("`%layout {word}` takes {wanted}"));
        return Err(cursor.fault(fault.at(start.to(cursor.previous()))));
    }
    Ok(Directive::Layout(kind, list, None))
}

fn define(cursor: &mut Cursor) -> Result<Directive, Fault> {
    let name = cursor
        .take(Kind::String)
        .map_or_else(|| cursor.require(Kind::Name, "the name of a variable"), Ok)?;
    let has_value = matches!(cursor.kind(), Kind::Name | Kind::String | Kind::Code | Kind::Number);
    let value = (has_value && !cursor.at_definition()).then(|| cursor.advance());
    Ok(Directive::Define(
        name,
        value.map(|value| Text { text: value.text.trim().to_owned(), ..value }),
    ))
}

/// Symbols under tags, each with what `details` reads after it.
fn list(
    cursor: &mut Cursor,
    details: fn(&mut Cursor, &mut Declared) -> Result<(), Fault>,
) -> Result<Vec<Declared>, Fault> {
    let mut list = Vec::new();
    let mut tag = None;
    loop {
        if let Some(next) = cursor.take(Kind::Tag) {
            if next.text.trim() == "*" {
                cursor.warn(
                    next.span,
                    "`<*>` is no type, and is only for `%destructor` and `%printer`",
                );
            }
            tag = Some(next);
        } else if let Some(symbol) = cursor.symbol() {
            let mut declared = Declared { tag: tag.clone(), ..Declared::bare(symbol) };
            if cursor.kind() == Kind::Number {
                declared.number = Some(cursor.number()?);
            }
            details(cursor, &mut declared)?;
            list.push(declared);
        } else if !cursor.take_mark(b',') {
            break;
        }
    }
    if list.is_empty() { Err(cursor.expected("a symbol")) } else { Ok(list) }
}

fn list_without_numbers(cursor: &mut Cursor) -> Result<Vec<Declared>, Fault> {
    let list = list(cursor, no_details)?;
    for declared in list.iter().filter(|declared| declared.number.is_some()) {
        cursor.warn(declared.symbol.span, "only `%token` and the precedence lines give numbers");
    }
    Ok(list)
}

fn no_details(_: &mut Cursor, _: &mut Declared) -> Result<(), Fault> {
    Ok(())
}

/// The alias, the pattern and the mapping, which only `%token` gives.
fn token_details(cursor: &mut Cursor, declared: &mut Declared) -> Result<(), Fault> {
    if cursor.kind() == Kind::Name
        && cursor.peek().text == "_"
        && cursor.peek_at(1).kind == Kind::Mark(b'(')
    {
        cursor.advance();
        cursor.advance();
        declared.alias = Some(cursor.require_symbol()?);
        cursor.require(Kind::Mark(b')'), "`)`")?;
    } else if cursor.kind() == Kind::String && declared.symbol.spelling != super::Spelling::String {
        declared.alias = cursor.symbol();
    }
    declared.lexing = lexing(cursor)?;
    if cursor.take(Kind::FatArrow).is_some() {
        declared.mapping = Some(cursor.require(Kind::Code, "`{ pattern }`")?);
    }
    Ok(())
}

fn lexing(cursor: &mut Cursor) -> Result<Lexing, Fault> {
    let mut lexing = Lexing { pattern: cursor.take(Kind::Pattern), ..Lexing::default() };
    if lexing.pattern.is_some()
        && cursor.kind() == Kind::Name
        && cursor.peek().span.start == cursor.previous().end
    {
        let flags = cursor.advance();
        let fault = Diagnostic::error(Code::Syntax, "flags go inside the pattern").at(flags.span);
        return Err(cursor.fault(fault.note(format!("write `/(?{}).../`", flags.text))));
    }
    loop {
        if lexing.until.is_none() && cursor.take_directive("until") {
            lexing.until = Some(string(cursor)?);
        } else if lexing.push.is_none() && cursor.take_directive("push") {
            lexing.push = Some(cursor.require(Kind::Name, "the name of a mode")?);
        } else if cursor.take_directive("pop") {
            lexing.pop = true;
        } else if lexing.value.is_none() && cursor.kind() == Kind::Code {
            lexing.value = Some(cursor.advance());
        } else {
            return Ok(lexing);
        }
    }
}
