//! The names in declarations.

use muskox::scanner::named_parts;
use muskox::source::Span;
use muskox::syntax::{Declaration, Directive, Lexing, Text};

use super::{Collector, Entity, Form, Role};

impl Collector<'_> {
    pub(super) fn declaration(&mut self, declaration: &Declaration) {
        match &declaration.kind {
            Directive::Token(list) => {
                for token in list {
                    self.symbol(&token.symbol, Role::Definition);
                    token.alias.iter().for_each(|alias| self.symbol(alias, Role::Declaration));
                    self.lexing(&token.lexing);
                }
            }
            Directive::Precedence(_, list) => {
                list.iter().for_each(|one| self.symbol(&one.symbol, Role::Declaration));
            }
            Directive::Nonterminal(list) | Directive::Type(list) => {
                list.iter().for_each(|one| self.symbol(&one.symbol, Role::Use));
            }
            Directive::External(list) => {
                list.iter().for_each(|it| self.symbol(it, Role::Declaration))
            }
            Directive::Layout(kind, list, pattern) => {
                for (position, symbol) in list.iter().enumerate() {
                    self.symbol(
                        symbol,
                        if position < kind.supplied() { Role::Declaration } else { Role::Use },
                    );
                }
                pattern.iter().for_each(|pattern| self.pattern(pattern.span));
            }
            Directive::Start(list)
            | Directive::ExpectUnused(list)
            | Directive::Fallback(list)
            | Directive::Contextual(list)
            | Directive::Message(_, list)
            | Directive::Sync(list)
            | Directive::Insert(list, _)
            | Directive::InsertCost(_, list)
            | Directive::DeleteCost(_, list) => {
                list.iter().for_each(|it| self.symbol(it, Role::Use))
            }
            Directive::Hook(Some(symbol), _) | Directive::Display(symbol, _) => {
                self.symbol(symbol, Role::Use)
            }
            Directive::Hide(names) => names.iter().for_each(|name| self.name(name, Role::Use)),
            Directive::Skip(lexing) => self.lexing(lexing),
            Directive::Mode(names) => self.named(names, Entity::Mode, Role::Definition),
            Directive::Flag(names) => self.named(names, Entity::Flag, Role::Definition),
            Directive::Pattern(name, pattern) => {
                self.named([name], Entity::Pattern, Role::Definition);
                self.pattern(pattern.span);
            }
            Directive::Other(name) if name == "destructor" || name == "printer" => {
                self.loose_symbols(declaration.span);
            }
            _ => {}
        }
    }

    pub(super) fn named<'t>(
        &mut self,
        names: impl IntoIterator<Item = &'t Text>,
        entity: fn(String) -> Entity,
        role: Role,
    ) {
        for name in names {
            self.add(name.span, entity(name.text.clone()), role, Form::Name);
        }
    }

    fn lexing(&mut self, lexing: &Lexing) {
        lexing.pattern.iter().for_each(|pattern| self.pattern(pattern.span));
        self.named(&lexing.push, Entity::Mode, Role::Use);
    }

    /// Adds each `{name}` of the pattern at `place`.
    pub(super) fn pattern(&mut self, place: Span) {
        let pattern = self.source.slice(place);
        for part in named_parts(pattern) {
            let span = Span::new(place.start + part.start, place.start + part.end);
            self.add(
                span,
                Entity::Pattern(pattern[part.range()].to_owned()),
                Role::Use,
                Form::Name,
            );
        }
    }
}
