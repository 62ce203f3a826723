//! Gathers the built-in lexer from the declarations, and checks that it can find every token.

use super::layout::{self, LayoutReader};
use super::lexicon::{LexRule, Lexicon, Matcher, ModeId};
use super::model::{Grammar, Token};
use super::symbols::{Symbols, doubtful, name_ref, redeclared};
use crate::collect::CollectVec;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::sort::SortIndirectly;
use crate::source::Span;
use crate::syntax::{Directive, File, Lexing, Spelling, Text, host};
use crate::token_set::TokenId;

impl Lexicon {
    pub(super) fn read(
        file: &File,
        symbols: &Symbols,
        grammar: &Grammar,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let mut lexicon = Lexicon {
            modes: vec![Text { text: "initial".to_owned(), span: Span::default() }],
            ..Lexicon::default()
        };
        let mut modes = vec![ModeId(0)];
        let mut is_listed = vec![false; grammar.tokens.len()];
        let (mut first_detail, mut lost_aliases) = (None, Vec::new());
        for declaration in &file.declarations {
            match &declaration.kind {
                Directive::Mode(names) => {
                    modes = names.iter().map(|name| lexicon.mode(name)).collect_vec()
                }
                Directive::Skip(lexing) => {
                    lexicon.add(None, None, lexing, &modes, declaration.span)
                }
                Directive::Hook(symbol, code) => {
                    let token =
                        symbol.as_ref().map(|symbol| symbols.find_token(symbol).ok_or(symbol));
                    match token.transpose() {
                        Ok(token) => lexicon.add_hook(token, code, diagnostics),
                        Err(symbol) => {
                            symbols.report_undefined(symbol, std::iter::empty(), diagnostics)
                        }
                    }
                    first_detail.get_or_insert(declaration.span);
                }
                Directive::Token(list) => {
                    for declared in list {
                        let Some(id) = symbols.find_token(&declared.symbol) else { continue };
                        let Lexing { until, pop, push, value, .. } = &declared.lexing;
                        if until.is_some() || *pop || push.is_some() || value.is_some() {
                            first_detail.get_or_insert(declared.symbol.span);
                        }
                        is_listed[id] = true;
                        if declared.symbol.spelling == Spelling::Char {
                            lost_aliases.extend(declared.alias.as_ref().map(|alias| (alias, id)));
                        }
                        lexicon.add(
                            Some(id),
                            own_text(grammar, id),
                            &declared.lexing,
                            &modes,
                            declared.symbol.span,
                        );
                    }
                }
                Directive::Pattern(name, pattern) => {
                    if let Some((earlier, _)) =
                        lexicon.patterns.iter().find(|it| it.0.text == name.text)
                    {
                        diagnostics.push(redeclared(
                            &name_ref(name),
                            "names two patterns",
                            earlier.span,
                        ));
                    }
                    lexicon.patterns.push((name.clone(), pattern.clone()));
                    first_detail.get_or_insert(declaration.span);
                }
                other => {
                    let mut reader = LayoutReader { lexicon: &mut lexicon, symbols, diagnostics };
                    if reader.read(other, &modes, declaration.span) {
                        first_detail.get_or_insert(declaration.span);
                    }
                }
            }
        }
        lexicon.add_unnamed_patterns(grammar);
        if !lexicon.rules.iter().any(|rule| matches!(rule.matcher, Matcher::Pattern(_))) {
            let fault = Diagnostic::error(
                Code::MissingPattern,
                "this belongs to the built-in lexer, but the grammar has none",
            );
            let fault = fault.note("one `/pattern/` or `%skip` gives a grammar its lexer");
            first_detail.into_iter().for_each(|span| diagnostics.push(fault.clone().at(span)));
            return None;
        }
        for (alias, id) in lost_aliases {
            let problem = format!(
                "is read as an alias of {}, so its text is no token",
                grammar.tokens[id].name
            );
            let note = "for a token of its own, put it on a `%token` line of its own";
            diagnostics.push(doubtful(alias, &problem, Span::default()).note(note));
        }
        let mut in_rules = grammar.empty_set();
        grammar
            .rules
            .iter()
            .flat_map(|rule| &rule.rhs)
            .filter_map(|symbol| symbol.token())
            .for_each(|token| _ = in_rules.insert(token));
        for id in grammar.token_ids().filter(|&id| {
            !is_listed[id] && (in_rules.contains(id) || grammar.tokens[id].fallback.is_some())
        }) {
            lexicon.add(
                Some(id),
                own_text(grammar, id),
                &Lexing::default(),
                &[ModeId(0)],
                grammar.tokens[id].span,
            );
        }
        lexicon.rules.sort_indirectly(|rule| matches!(rule.matcher, Matcher::Pattern(_)));
        lexicon.check_modes(diagnostics);
        layout::check(&lexicon, grammar, diagnostics);
        let mut matched = grammar.empty_set();
        lexicon.rules.iter().filter_map(|rule| rule.token).for_each(|id| _ = matched.insert(id));
        for id in in_rules.iter().filter(|&id| id > TokenId::ERROR && !matched.contains(id)) {
            let token = &grammar.tokens[id];
            let is_hooked = lexicon.external.contains(&id)
                || lexicon.hooks().any(|code| host::mentions(&code.text, &token.name));
            if !is_hooked && token.ty != Some(super::Type::unknown()) {
                let fault = Diagnostic::error(
                    Code::MissingPattern,
                    format!("the lexer has no way to find `{}`", token.name),
                );
                let fault = fault.at(token.span).note(format!(
                    "give it a pattern or its text: `%token {0} /.../` or `%token {0} \"...\"`",
                    token.name
                ));
                diagnostics.push(match lexicon.hooks().next() {
                    Some(_) => fault
                        .note(format!("if a hook makes it, declare `%external {}`", token.name)),
                    None => fault,
                });
            }
        }
        Some(lexicon)
    }

    fn add_unnamed_patterns(&mut self, grammar: &Grammar) {
        for id in grammar.unnamed_patterns() {
            let Token { name, span, .. } = &grammar.tokens[id];
            let text = name[1..name.len() - 1].to_owned();
            let pattern = Text { text, span: Span::new(span.start + 1, span.end - 1) };
            let (token, matcher) = (Some(id), Matcher::Pattern(pattern));
            self.rules.push(LexRule::new(token, matcher, vec![ModeId(0)], *span));
        }
    }

    fn mode(&mut self, name: &Text) -> ModeId {
        ModeId::new(self.modes.iter().position(|mode| mode.text == name.text).unwrap_or_else(
            || {
                self.modes.push(name.clone());
                self.modes.len() - 1
            },
        ))
    }

    pub(super) fn add(
        &mut self,
        token: Option<TokenId>,
        literal: Option<&str>,
        lexing: &Lexing,
        modes: &[ModeId],
        span: Span,
    ) {
        let (matcher, span) = match (&lexing.pattern, literal) {
            (Some(pattern), _) => (
                Matcher::Pattern(pattern.clone()),
                Span::new(pattern.span.start - 1, pattern.span.end + 1),
            ),
            (None, Some(literal)) => (Matcher::Literal(literal.to_owned()), span),
            (None, None) => return,
        };
        let push = lexing.push.as_ref().map(|name| self.mode(name));
        let (until, value) = (lexing.until.clone(), lexing.value.clone());
        let plain = LexRule::new(token, matcher, modes.to_vec(), span);
        self.rules.push(LexRule {
            until,
            pop: lexing.pop,
            push,
            value,
            rank: lexing.rank,
            ..plain
        });
    }

    fn add_hook(&mut self, token: Option<TokenId>, code: &Text, diagnostics: &mut Diagnostics) {
        let is_second = match token {
            None => self.hook.replace(code.clone()).is_some(),
            Some(TokenId::ERROR) => self.repair_hook.replace(code.clone()).is_some(),
            Some(token) => {
                self.token_hooks.push((token, code.clone()));
                self.token_hooks.iter().filter(|(hooked, _)| *hooked == token).count() > 1
            }
        };
        if is_second {
            diagnostics.push(
                Diagnostic::error(Code::Redeclared, "there is a hook for this already")
                    .at(code.span),
            );
        }
    }

    fn check_modes(&self, diagnostics: &mut Diagnostics) {
        for (id, mode) in (0..).map(ModeId).zip(&self.modes).skip(1) {
            if !self.rules.iter().any(|rule| rule.modes.contains(&id)) {
                let fault =
                    Diagnostic::error(Code::Mode, format!("mode `{}` has no patterns", mode.text))
                        .at(mode.span);
                diagnostics.push(
                    fault.suggest(&mode.text, self.modes.iter().map(|mode| mode.text.as_str())),
                );
            } else if !self.rules.iter().any(|rule| rule.push == Some(id)) {
                diagnostics.push(
                    Diagnostic::warning(
                        Code::Mode,
                        format!("no `%push` enters mode `{}`", mode.text),
                    )
                    .at(mode.span),
                );
            }
        }
    }
}

impl Grammar {
    /// The tokens that are patterns in rules, in the order of their first use, which is their rank.
    pub fn unnamed_patterns(&self) -> Vec<TokenId> {
        let mut unnamed = Vec::new();
        for (id, token) in self.tokens.iter().enumerate() {
            if token.spelling == Spelling::Pattern {
                unnamed.push(TokenId::new(id));
            }
        }
        unnamed.sort_indirectly(|&id| self.tokens[id].span.start);
        unnamed
    }
}

/// The text by which a token matches itself.
fn own_text(grammar: &Grammar, id: TokenId) -> Option<&str> {
    let token = &grammar.tokens[id];
    token.literal.as_deref().filter(|_| id > TokenId::ERROR && !token.has_pattern)
}
