//! The terminals in LALRPOP's order, and how each is found: by a Rust pattern, or by the built-in lexer.

use muskox::diagnostic::{Code, Diagnostic};
use muskox::source::Span;
use regex_syntax::hir::{Hir, HirKind};

use super::model::TerminalId;
use super::types::TEXT;
use crate::Release;
use crate::syntax::{File, Terminal};

/// The terminals of a grammar.
pub struct Lexicon {
    /// Each once.
    pub terminals: Vec<Declared>,
    /// In the order in which errors list them. One that `extern` has twice is listed twice.
    pub listed: Vec<TerminalId>,
    /// Those of the built-in lexer, by LALRPOP's numbers. On a tie the last wins.
    pub patterns: Vec<Pattern>,
}

/// A terminal.
pub struct Declared {
    /// What the rules call it.
    pub name: Terminal,
    /// The Rust pattern for its tokens, with `$$` for each part of its value.
    pub mapping: String,
    /// The type of its value.
    pub ty: String,
    /// Its declaration, or its first use.
    pub span: Span,
}

/// What the built-in lexer looks for.
pub struct Pattern {
    /// The higher wins a tie.
    pub rank: usize,
    /// A literal or a regular expression.
    pub written: Terminal,
    /// None is for text that is skipped.
    pub terminal: Option<Terminal>,
    /// Where it is written.
    pub span: Span,
}

impl Pattern {
    /// As a regular expression.
    pub fn regex(&self) -> String {
        match &self.written {
            Terminal::Regex(text) => text.clone(),
            Terminal::Literal(text) | Terminal::Name(text) => regex_syntax::escape(text),
        }
    }

    /// The same, but with `+` for the `*` of one that is only a repetition, such as `\s*`.
    pub fn nonempty_regex(&self) -> String {
        let regex = self.regex();
        let is_repetition = |hir: Hir| matches!(hir.kind(), HirKind::Repetition(it) if it.min == 0);
        match regex.strip_suffix('*') {
            Some(part) if regex_syntax::parse(&regex).is_ok_and(is_repetition) => {
                format!("{part}+")
            }
            _ => regex,
        }
    }

    /// Whether it matches all of `text`, as far as that can be told without Unicode's tables.
    pub fn matches(&self, text: &str) -> bool {
        regex_lite::Regex::new(&format!("^(?:{})$", self.regex())).is_ok_and(|it| it.is_match(text))
    }

    fn check(&self) -> Result<(), Diagnostic> {
        let problem = match regex_syntax::parse(&self.regex()) {
            Ok(hir) if hir.properties().look_set().is_empty() => return Ok(()),
            Ok(_) => "it cannot look around with `^`, `$` or `\\b`".to_owned(),
            Err(regex_syntax::Error::Parse(error)) => error.kind().to_string(),
            Err(regex_syntax::Error::Translate(error)) => error.kind().to_string(),
            Err(other) => other.to_string(),
        };
        Err(Diagnostic::error(Code::Pattern, format!("this pattern is faulty: {problem}"))
            .at(self.span))
    }
}

impl Lexicon {
    /// The terminals of `file`, whose rules have the `used` ones, each once.
    pub fn new(
        file: &File,
        used: &[(Terminal, Span)],
        release: Release,
    ) -> Result<Self, Diagnostic> {
        let mut terminals: Vec<Declared> = Vec::new();
        let (mut listed, mut patterns) = (Vec::new(), Vec::new());
        match (&file.tokens, file.rungs.iter().flatten().next()) {
            (Some(tokens), Some(entry)) => {
                let message = "`match` is for the built-in lexer, but the tokens are `extern`";
                let fault = Diagnostic::error(Code::Redeclared, message).at(entry.span);
                return Err(fault.label(tokens.ty.span, "declared here"));
            }
            (Some(tokens), None) => {
                for conversion in &tokens.conversions {
                    let (name, mapping) = (conversion.terminal.clone(), conversion.pattern.clone());
                    let ty = file.value_type(conversion);
                    let declared = Declared { name, mapping, ty, span: conversion.span };
                    // As in LALRPOP, the last pattern for a terminal holds.
                    let known = terminals.iter().position(|known| known.name == declared.name);
                    listed.push(TerminalId(known.unwrap_or(terminals.len())));
                    match known {
                        Some(known) => terminals[known] = declared,
                        None => terminals.push(declared),
                    }
                }
            }
            (None, _) => patterns = built_in(file, used)?,
        }
        for (number, pattern) in patterns.iter().enumerate() {
            let Some(name) = pattern.terminal.clone() else { continue };
            let mapping = format!("Token({number}, $$)");
            match terminals.iter_mut().find(|known| known.name == name) {
                Some(known) => known.mapping += &format!(" | {mapping}"),
                None => terminals.push(Declared {
                    name,
                    mapping,
                    ty: TEXT.to_owned(),
                    span: pattern.span,
                }),
            }
        }
        if file.tokens.is_none() {
            listed.extend((0..terminals.len()).map(TerminalId));
        }
        if release.sorts_terminals() {
            listed.sort_by_key(|id| &terminals[id.0].name);
        }
        Ok(Self { terminals, listed, patterns })
    }
}

fn refuse_repeats(mut all: Vec<(&Terminal, Span)>) -> Result<(), Diagnostic> {
    all.sort();
    match all.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        Some([first, second]) => {
            Err(Diagnostic::error(Code::Redeclared, format!("{} is declared twice", first.0))
                .at(second.1)
                .label(first.1, "first declared here"))
        }
        _ => Ok(()),
    }
}

fn built_in(file: &File, used: &[(Terminal, Span)]) -> Result<Vec<Pattern>, Diagnostic> {
    if let Some(location) = file.location.as_ref().filter(|ty| ty.text != "usize") {
        let message = "the built-in lexer's locations are `usize`";
        return Err(Diagnostic::error(Code::TypeClash, message).at(location.span));
    }
    // An earlier rung wins, and in one rung a literal.
    let pattern = |rung: usize, written: &Terminal, terminal, span| {
        let rank =
            2 * (file.rungs.len() - rung) + usize::from(matches!(written, Terminal::Literal(_)));
        Pattern { rank, written: written.clone(), terminal, span }
    };
    let (mut patterns, mut catch_all) = (Vec::new(), file.rungs.is_empty().then_some(0));
    for (rung, entries) in file.rungs.iter().enumerate() {
        for entry in entries {
            match &entry.pattern {
                Some(own) => patterns.push(pattern(rung, own, entry.terminal.clone(), entry.span)),
                None => catch_all = Some(rung),
            }
        }
    }
    let listed = patterns.len();
    for (terminal, span) in used {
        if patterns[..listed].iter().all(|known| known.terminal.as_ref() != Some(terminal)) {
            let rung = catch_all.ok_or_else(|| {
                Diagnostic::error(Code::MissingPattern, format!("`match` does not have {terminal}"))
                    .at(*span)
                    .note("add it there, or add `_` for all that the rules use")
            })?;
            patterns.push(pattern(rung, terminal, Some(terminal.clone()), *span));
        }
    }
    refuse_repeats(patterns.iter().map(|it| (&it.written, it.span)).collect())?;
    patterns.iter().try_for_each(Pattern::check)?;
    patterns.sort_by(|a, b| (a.rank, &a.written).cmp(&(b.rank, &b.written)));
    if patterns.iter().all(|pattern| pattern.terminal.is_some()) {
        let written = Terminal::Regex(r"\s+".to_owned());
        patterns.push(Pattern { rank: usize::MAX, written, terminal: None, span: file.header });
    }
    Ok(patterns)
}
