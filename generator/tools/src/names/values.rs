//! The names in code: values in actions, and tokens as variants of `Token`.

use muskox::grammar::{Action, Body, Input, Reference, Target, Type, Uses, reference_name};
use muskox::source::Span;
use muskox::syntax::variables::{Usage, Variables};
use muskox::syntax::{Element, LexemeKind, Spelling, Text, host};

use super::{Collector, Entity, Form, Role};

/// What an action can refer to.
pub(super) struct Visible {
    /// It has no code. Which name means which input is left to the generator's own rules.
    action: Action,
    /// The value of each input.
    values: Vec<Entity>,
    result: Option<Entity>,
}

impl Visible {
    /// `result` is the name of the left side, with what that stands for.
    pub fn new(result: Option<(&str, Entity)>) -> Self {
        let (name, result) = result.unzip();
        let (output, span) = (input(name.map(str::to_owned), false), Span::default());
        let (body, inputs) = (Body::First, Vec::new());
        let action = Action { body, output, inputs, mid_rule: false, is_library: false, span };
        Self { action, values: Vec::new(), result }
    }

    pub fn push(&mut self, element: &Element, value: Entity) {
        self.action.inputs.push(input(reference_name(element), element.label.is_some()));
        self.values.push(value);
    }
}

fn input(name: Option<String>, is_labelled: bool) -> Input {
    Input {
        name,
        is_labelled,
        written: String::new(),
        ty: Some(Type::unit()),
        span: Span::default(),
    }
}

impl Collector<'_> {
    pub(super) fn code(&mut self, code: &Text, visible: &Visible) {
        // The tree has no text for an action that is still open.
        let code = &Text { text: self.source.slice(code.span).to_owned(), span: code.span };
        let uses = Uses::new(&self.settings, &visible.action, code);
        let variables =
            if self.is_foreign { Variables::default() } else { Variables::new(&code.text) };
        for reference in &uses.references {
            self.reference(code, reference, visible, &variables);
        }
        for binding in &uses.bindings {
            let name = visible.action.inputs[binding.input].name.as_deref().unwrap_or_default();
            let mut places: Vec<_> = variables.free.iter().filter(|one| one.name == name).collect();
            // A format string is there once for each time that it has the name.
            places.dedup_by_key(|one| one.span);
            for one in places {
                let form =
                    if one.usage == Usage::Field { Form::Shorthand } else { Form::Identifier };
                let starts = match one.usage {
                    Usage::Formatted => captures(&code.text[one.span.range()], name),
                    _ => vec![0],
                };
                for start in starts.into_iter().map(|at| code.span.start + one.span.start + at) {
                    let span = Span::new(start, start + name.len());
                    self.add(span, visible.values[binding.input].clone(), Role::Use, form);
                }
            }
        }
    }

    fn reference(
        &mut self,
        code: &Text,
        reference: &Reference,
        visible: &Visible,
        variables: &Variables,
    ) {
        let written = &code.text[reference.span.range()];
        let is_bracketed = written.ends_with(']');
        let name = match is_bracketed {
            true => written[..written.len() - 1].rsplit('[').next(),
            false => written.rsplit(['$', '@', '>']).next(),
        };
        let Some(name) = name.filter(|name| !name.is_empty() && *name != "$") else { return };
        let is_number = name.starts_with(|first: char| first.is_ascii_digit());
        let entity = match reference.target {
            Target::Value(at) | Target::Span(at)
                if is_number || visible.action.inputs[at].is_labelled =>
            {
                Some(visible.values[at].clone())
            }
            Target::Value(_) | Target::Span(_) => Some(self.resolve(Spelling::Name, name)),
            Target::Result | Target::ResultSpan => visible.result.clone(),
            Target::Next | Target::Control(_) => None,
        };
        let Some(entity) = entity else { return };
        let form = match (is_number, is_bracketed) {
            (true, _) => Form::Number,
            (_, true) => Form::Bracketed,
            _ if variables.shorthands.contains(&reference.span.start) => Form::Shorthand,
            _ => Form::Reference,
        };
        let end = code.span.start + reference.span.end - usize::from(is_bracketed);
        self.add(Span::new(end - name.len(), end), entity, Role::Use, form);
    }

    /// Adds each `Token::NAME`, where that enum is the generated one.
    pub(super) fn variants(&mut self) {
        let is_generated =
            self.settings.token_type.is_none() && !self.settings.items.defines("Token");
        let blocks =
            self.file.lexemes.iter().filter(|it| is_generated && it.kind == LexemeKind::Code);
        for block in
            blocks.map(|it| it.span).filter(|&it| self.source.slice(it).contains("Token::"))
        {
            let pieces: Vec<_> = host::located(self.source.slice(block)).collect();
            for (at, path) in pieces.windows(4).enumerate() {
                let is_own = !matches!(pieces[..at], [.., (_, ":", _), (_, ":", _)]);
                if let [(_, "Token", _), (_, ":", _), (_, ":", _), (_, name, place)] = *path
                    && is_own
                    && self.tokens.contains(name)
                {
                    let span = Span::new(block.start + place.start, block.start + place.end);
                    self.add(span, Entity::name(name), Role::Use, Form::Identifier);
                }
            }
        }
    }
}

/// Where the format string `literal` has `{name}`, `{name:..}`, or `name$` as a width or a precision.
fn captures(literal: &str, name: &str) -> Vec<usize> {
    let is_capture = |&at: &usize| {
        let (before, after) = (&literal[..at], &literal[at + name.len()..]);
        let Some(open) = before.rfind(['{', '}']) else { return false };
        let is_in_field = (open + 1 - before[..=open].trim_end_matches('{').len()) % 2 == 1;
        let is_count = before[open..].contains(':')
            && !before.ends_with(|it: char| it.is_alphabetic() || it == '_');
        is_in_field
            && if open + 1 == at {
                after.starts_with(['}', ':'])
            } else {
                is_count && after.starts_with('$')
            }
    };
    literal.match_indices(name).map(|(at, _)| at).filter(is_capture).collect()
}
