//! Reads `%layout`, `%contextual` and `%external`: what tokens depend on besides their text.

use super::lexicon::{Implied, LexRule, Lexicon, Matcher, ModeId};
use super::model::Grammar;
use super::symbols::Symbols;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::source::Span;
use crate::syntax::{Directive, LayoutKind, Lexing, SymbolRef, Text};
use crate::token_set::TokenId;

pub(super) struct LayoutReader<'a> {
    pub lexicon: &'a mut Lexicon,
    pub symbols: &'a Symbols,
    pub diagnostics: &'a mut Diagnostics,
}

impl LayoutReader<'_> {
    /// Tells whether `directive` is one of the three. It stands in `modes`.
    pub fn read(&mut self, directive: &Directive, modes: &[ModeId], span: Span) -> bool {
        match directive {
            Directive::Contextual(list) => {
                let tokens = self.tokens(list);
                self.lexicon
                    .contextual
                    .extend(tokens.into_iter().zip(list.iter().map(|it| it.span)));
            }
            Directive::External(list) => {
                let tokens = self.tokens(list);
                self.lexicon.external.extend(tokens);
            }
            Directive::Layout(kind, list, pattern) => {
                self.layout(*kind, list, pattern, modes, span)
            }
            _ => return false,
        }
        true
    }

    fn layout(
        &mut self,
        kind: LayoutKind,
        list: &[SymbolRef],
        pattern: &Option<Text>,
        modes: &[ModeId],
        span: Span,
    ) {
        let tokens = self.tokens(list);
        if tokens.len() < list.len() {
            // They are declared all the same, so that their absence brings no second error.
            return self.lexicon.external.extend(tokens);
        }
        if let Some(pair) =
            tokens.chunks(2).position(|it| kind == LayoutKind::Join && it[0] == it[1])
        {
            let fault =
                Diagnostic::error(Code::Layout, "one token cannot be both brackets of a pair");
            self.diagnostics.push(fault.at(list[2 * pair + 1].span));
        }
        let implied: &[Implied] = match kind {
            LayoutKind::Newline => {
                self.lexicon.ends_line = tokens[1..].to_vec();
                &[Implied::Newline]
            }
            LayoutKind::Terminator => {
                self.lexicon.follows_terminator = tokens[1..].to_vec();
                &[Implied::Terminator]
            }
            LayoutKind::Indent => &[Implied::Indent, Implied::Dedent],
            LayoutKind::SameLine => &[Implied::SameLine],
            LayoutKind::Join => {
                self.lexicon.brackets.extend(tokens.as_chunks().0);
                if pattern.is_some() {
                    let lexing = Lexing { pattern: pattern.clone(), ..Lexing::default() };
                    self.lexicon.add(None, None, &lexing, modes, span);
                    self.lexicon
                        .rules
                        .last_mut()
                        .into_iter()
                        .for_each(|rule| rule.joins_lines = true);
                }
                &[]
            }
        };
        for (place, &role) in implied.iter().enumerate() {
            let (token, span) = (tokens[place], list[place].span);
            let is_taken = |rule: &&LexRule| match rule.matcher {
                // Go's semicolon is both.
                Matcher::Implied(other) if [other, role].iter().all(|it| it.ends_statement()) => {
                    other == role
                }
                Matcher::Implied(other) => other == role || rule.token == Some(token),
                _ => false,
            };
            if let Some(earlier) = self.lexicon.rules.iter().find(is_taken) {
                let fault =
                    Diagnostic::error(Code::Redeclared, "`%layout` has declared this already");
                self.diagnostics.push(fault.at(span).label(earlier.span, "declared here"));
            }
            self.lexicon.rules.push(LexRule::new(
                Some(token),
                Matcher::Implied(role),
                Vec::new(),
                span,
            ));
        }
        self.lexicon.first_layout.get_or_insert(span);
        if matches!(kind, LayoutKind::Indent) || (kind == LayoutKind::Join && !list.is_empty()) {
            self.lexicon.needs_newline.get_or_insert(span);
        }
    }

    fn tokens(&mut self, list: &[SymbolRef]) -> Vec<TokenId> {
        let mut tokens = Vec::new();
        for symbol in list {
            match self
                .symbols
                .find(symbol)
                .map(|found| found.token().filter(|&it| it > TokenId::ERROR))
            {
                Some(Some(token)) => tokens.push(token),
                Some(None) => self.diagnostics.push(super::annotate::no_input_token(symbol)),
                None => self.symbols.report_undefined(symbol, std::iter::empty(), self.diagnostics),
            }
        }
        tokens
    }
}

/// Reports declarations that cannot work together.
pub(super) fn check(lexicon: &Lexicon, grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let mut fail = |span, message: String, note: &str| {
        diagnostics.push(Diagnostic::error(Code::Layout, message).at(span).note(note));
    };
    if let Some(span) =
        lexicon.needs_newline.filter(|_| lexicon.implied(Implied::Newline).is_none())
    {
        fail(
            span,
            "this needs a token for the end of a line".into(),
            "declare `%layout newline NEWLINE`",
        );
    }
    for &(token, span) in &lexicon.contextual {
        let has_pattern = |rule: &LexRule| rule.token == Some(token) && !rule.is_implied();
        if !lexicon.rules.iter().any(has_pattern) {
            let message = format!("no pattern or literal matches `{}`", grammar.tokens[token].name);
            fail(span, message, "`%contextual` says where a match counts");
        }
    }
    if let Some(hook) = lexicon.hooks().next().filter(|_| grammar.settings.stream.is_some()) {
        let message = "a hook cannot read input that comes in pieces".to_owned();
        fail(hook.span, message, "`lexer.stream` keeps only the text of the next token");
    }
}

/// Reports a value that borrows from input which comes in pieces.
pub(super) fn check_stream(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let Some(stream) = grammar.settings.stream.filter(|_| grammar.lexicon.is_some()) else {
        return;
    };
    let types = grammar.tokens.iter().map(|it| (it.ty.as_ref(), it.span));
    let types = types.chain(grammar.nonterminals.iter().map(|it| (it.ty.as_ref(), it.span)));
    let mut types =
        types.chain(grammar.settings.parameters.iter().map(|it| (Some(&it.ty), stream)));
    if let Some((_, span)) =
        types.find(|(ty, _)| ty.is_some_and(|ty| ty.as_str().contains("'input")))
    {
        let message = "this borrows from the input, which `lexer.stream` does not keep";
        let note = "give the token a type that owns its value, such as `<String>`, or `<()>`";
        diagnostics.push(Diagnostic::error(Code::Layout, message).at(span).note(note));
    }
}

/// What messages call a token of the layout, unless the grammar says otherwise.
pub(super) fn name_tokens(grammar: &mut Grammar) {
    for rule in grammar.lexicon.iter().flat_map(|lexicon| &lexicon.rules) {
        let (Matcher::Implied(role), Some(token)) = (&rule.matcher, rule.token) else { continue };
        let token = &mut grammar.tokens[token];
        if token.literal.is_some() || token.has_pattern {
            continue;
        }
        let display = match role {
            Implied::Newline => "the end of the line",
            Implied::Indent => "an indented block",
            Implied::Dedent => "the end of the block",
            Implied::Terminator => "a line break",
            Implied::SameLine => "more on the same line",
        };
        token.display.get_or_insert_with(|| display.to_owned());
        // The lexer supplies these wherever they help, so a repair has to edit the text.
        if matches!(role, Implied::Terminator | Implied::SameLine) {
            token.insert_cost = 0;
        }
    }
}
