//! What is shown of the name under the pointer.

use muskox::diagnostic::Code;
use muskox::source::{Source, Span};
use muskox::syntax::host;
use muskox::syntax::{
    Alternative, Declaration, Declared, Definition, Directive, File, LexemeKind, Spelling,
    SymbolRef,
};

use super::markdown::{code, listing};
use super::{Snapshot, extent, manual};
use crate::names::{Entity, Role, lexemes_in, library};

/// How many alternatives of a rule are shown.
const MAX_ALTERNATIVES: usize = 12;

impl Snapshot {
    /// The word at `offset`, and Markdown about it.
    pub fn hover(&self, offset: usize) -> Option<(Span, String)> {
        let (span, paragraphs) = match self.mention(offset) {
            Some(mention) => (mention.span, self.describe(&mention.entity)),
            None => self.look_up(offset).map(|(span, text)| (span, vec![text]))?,
        };
        let filled: Vec<String> = paragraphs.into_iter().filter(|it| !it.is_empty()).collect();
        (!filled.is_empty()).then(|| (span, filled.join("\n\n")))
    }

    /// The manual's text for a directive, a setting or a warning.
    fn look_up(&self, offset: usize) -> Option<(Span, String)> {
        let lexeme = self.lexemes_to(offset).last()?;
        let word = self.source.slice(lexeme.span);
        if lexeme.kind == LexemeKind::Code {
            return built_in_reference(word, lexeme.span.start, offset);
        }
        let text = match (lexeme.kind, self.declaration_at(offset).map(|it| &it.kind)) {
            (LexemeKind::Directive, _) => manual::find(&word.replace('_', "-"))?.markdown(),
            (LexemeKind::Name, Some(Directive::Define(name, _))) => {
                manual::find(&name.text)?.markdown()
            }
            (LexemeKind::Name, Some(Directive::Allow(_) | Directive::Deny(_))) => {
                Code::from_name(word)?.explanation()
            }
            _ => return None,
        };
        Some((lexeme.span, text))
    }

    fn describe(&self, entity: &Entity) -> Vec<String> {
        match entity {
            Entity::Symbol(spelling, text) => {
                let symbol =
                    SymbolRef { spelling: *spelling, text: text.clone(), span: Span::default() };
                let facts = self.facts(&symbol).into_iter().map(|line| format!("- {line}"));
                let mut paragraphs = self.introduce(&symbol);
                paragraphs.push(facts.collect::<Vec<_>>().join("\n"));
                paragraphs
            }
            Entity::Library(name) => {
                let (source, file) = library();
                let rules: Vec<_> =
                    file.definitions.iter().filter(|it| it.name.text == *name).collect();
                match rules[..] {
                    [] => Vec::from_iter(manual::find("%flag").map(|entry| entry.text.clone())),
                    _ => vec![
                        rules_listing(source, file, &rules),
                        "From the standard library.".to_owned(),
                    ],
                }
            }
            Entity::Parameter(span) => {
                let mut rules = self.file.definitions.iter();
                let rule = rules.find(|rule| rule.parameters.iter().any(|it| it.span == *span));
                Vec::from_iter(rule.map(|rule| format!("A parameter of {}.", code(&head(rule)))))
            }
            Entity::Value(span) => self.describe_value(*span),
            Entity::Mode(_) | Entity::Flag(_) | Entity::Pattern(_) => {
                let first = self.index.of(entity).find(|mention| mention.role == Role::Definition);
                let declaration = first.and_then(|mention| self.declaration_at(mention.span.start));
                declaration.map_or(Vec::new(), |it| {
                    vec![listing(self.source.slice(it.span)), self.doc(it.span)]
                })
            }
        }
    }

    /// `span` is that of a label, or of an element without one.
    fn describe_value(&self, span: Span) -> Vec<String> {
        let mut elements =
            self.alternatives_at(span.start).into_iter().rev().flat_map(|it| &it.elements);
        let has_it = |label: Span| label.range().contains(&span.start);
        let element = elements
            .find(|it| it.span == span || it.label.as_ref().is_some_and(|it| has_it(it.span)));
        let Some(element) = element else { return vec!["The value of the rule.".to_owned()] };
        let written = without_code(&self.source, &self.file, element.span);
        let ty = self
            .type_at(element.span)
            .map_or(String::new(), |ty| format!(", of type {}", code(&ty)));
        vec![format!("The value of {}{ty}.", code(&written))]
    }

    /// How `symbol` is defined, and its doc comment.
    fn introduce(&self, symbol: &SymbolRef) -> Vec<String> {
        let is_name = symbol.spelling == Spelling::Name;
        let rules: Vec<&Definition> = self.rules_of(&symbol.text).filter(|_| is_name).collect();
        if let Some(first) = rules.first() {
            return vec![
                rules_listing(&self.source, &self.file, &rules),
                self.doc(extent(&self.source, first)),
            ];
        }
        let declared: Vec<(&Declaration, &Declared)> = self
            .tokens()
            .filter(|(_, it)| {
                (it.symbol.spelling, &it.symbol.text) == (symbol.spelling, &symbol.text)
            })
            .collect();
        let Some((first, _)) = declared.first() else {
            return match &*symbol.text {
                _ if !is_name => vec!["A token.".to_owned()],
                "error" => {
                    vec!["The token that recovery puts in place of what it skips.".to_owned()]
                }
                "YYEOF" => vec!["The end of the input.".to_owned()],
                _ => Vec::new(),
            };
        };
        let lines: Vec<String> = declared.iter().map(|(_, token)| self.token_line(token)).collect();
        vec![listing(&lines.join("\n")), self.doc(first.span)]
    }

    /// Each token of each `%token`.
    pub(super) fn tokens(&self) -> impl Iterator<Item = (&Declaration, &Declared)> {
        self.file.declarations.iter().flat_map(|declaration| {
            let list = if let Directive::Token(list) = &declaration.kind { &list[..] } else { &[] };
            list.iter().map(move |token| (declaration, token))
        })
    }

    fn token_line(&self, token: &Declared) -> String {
        let written = |span| self.source.slice(span).to_owned();
        let parts = [
            Some("%token".to_owned()),
            token.tag.as_ref().map(|tag| written(tag.span)),
            Some(written(token.symbol.span)),
            token.alias.as_ref().map(|alias| written(alias.span)),
            token.lexing.pattern.as_ref().map(|pattern| format!("/{}/", pattern.text)),
            token.lexing.value.as_ref().map(|block| format!("{{{}}}", block.text)),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }

    /// The doc comment above what stands at `span`, or else at the end of its line.
    fn doc(&self, span: Span) -> String {
        let (file, text) = (&self.file, &self.source.text);
        let mut lines = file.doc_comment(text, span.start);
        if lines.is_empty() {
            lines.extend(file.trailing_doc_comment(text, span.end));
        }
        let lines: Vec<&str> =
            lines.iter().map(|line| line.strip_prefix(' ').unwrap_or(line)).collect();
        lines.join("\n").trim().to_owned()
    }
}

/// The text for a reference at `offset` that names no symbol. `code` begins at `start`.
fn built_in_reference(code: &str, start: usize, offset: usize) -> Option<(Span, String)> {
    const REFERENCES: [(&str, &str); 5] = [
        ("$$", "The value of the rule, as a variable."),
        ("@$", "The location of the whole rule, or of the token."),
        ("@next", "The place where the next token starts."),
        (
            "$text",
            "The text that the lexer has matched. In a hook without a token, the rest of the input.",
        ),
        ("$edit", "The edit that a repair has made, or `None` if text will be read again."),
    ];
    host::located(code).find_map(|(_, _, place)| {
        let (name, text) =
            REFERENCES.iter().find(|(name, _)| code[place.start..].starts_with(name))?;
        let span = Span::new(start + place.start, start + place.start + name.len());
        span.range().contains(&offset).then(|| (span, (*text).to_owned()))
    })
}

/// `name(parameters) -> Type`
pub(super) fn head(rule: &Definition) -> String {
    let names: Vec<&str> = rule.parameters.iter().map(|it| &*it.text).collect();
    let parameters =
        if names.is_empty() { String::new() } else { format!("({})", names.join(", ")) };
    let ty = rule.ty.as_ref().map_or(String::new(), |ty| format!(" -> {}", ty.text.trim()));
    format!("{}{}{parameters}{ty}", if rule.inline { "%inline " } else { "" }, rule.name.text)
}

/// The alternatives of `rules`, which have one name, without their actions.
fn rules_listing(source: &Source, file: &File, rules: &[&Definition]) -> String {
    let all: Vec<&Alternative> = rules.iter().flat_map(|rule| &rule.alternatives).collect();
    let mut text = head(rules[0]);
    for (position, alternative) in all.iter().enumerate().take(MAX_ALTERNATIVES) {
        let symbols = match alternative.elements.is_empty() {
            true => "%empty".to_owned(),
            false => without_code(source, file, alternative.span),
        };
        let conditions =
            file.conditionals.iter().filter(|it| it.span.range().contains(&alternative.span.start));
        let attributes: String =
            conditions.map(|it| format!("{} ", source.slice(it.attribute.span))).collect();
        text += &format!("\n  {} {attributes}{symbols}", if position == 0 { ':' } else { '|' });
    }
    if all.len() > MAX_ALTERNATIVES {
        text += &format!("\n  // and {} more", all.len() - MAX_ALTERNATIVES);
    }
    listing(&text)
}

/// The text of `span` on one line, without comments and with `{…}` for code.
pub(super) fn without_code(source: &Source, file: &File, span: Span) -> String {
    let mut text = String::new();
    for lexeme in lexemes_in(file, span) {
        text += match lexeme.kind {
            LexemeKind::Space | LexemeKind::Comment if text.ends_with(' ') => "",
            LexemeKind::Space | LexemeKind::Comment => " ",
            LexemeKind::Code => "{…}",
            _ => source.slice(lexeme.span),
        };
    }
    text
}
