//! Faults in actions and types, which matter only when the actions are compiled.

mod foreign;
mod groups;
mod rust;
mod tokens;

use super::action::{Action, Body, Input, Part, Runner, Type};
use super::labels::Binding;
use super::lint::note_idle_directives;
use super::model::Grammar;
use super::references::{Control, Reference, Target, references};
use super::uses::Uses;
use crate::collect::CollectVec;
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Severity};
use crate::hash::Set;
use crate::source::Span;
use crate::syntax::{Host, Text, host};

/// Checks as much as the language of the actions allows: in C, a value needs no declared type.
pub fn check_actions(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let is_typed = grammar.actions.iter().any(|action| {
        action.output.ty.is_some()
            || action
                .inputs
                .iter()
                .any(|input| input.ty.as_ref().is_some_and(|ty| *ty != Type::unknown()))
    });
    if grammar.host == Host::Rust || (grammar.host == Host::Unknown && is_typed) {
        return check_rust(grammar, diagnostics);
    }
    if grammar.host == Host::Unknown {
        note_idle_directives(grammar, diagnostics);
    }
    foreign::check_references(grammar, is_typed || grammar.settings.has_union, diagnostics);
}

/// How many errors [`check_actions`] finds.
pub fn action_faults(grammar: &Grammar) -> usize {
    let mut diagnostics = Diagnostics::errors_only();
    check_actions(grammar, &mut diagnostics);
    diagnostics.list().len()
}

/// Checks what has to hold before the actions are compiled as Rust.
pub fn check_rust(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let code = grammar.settings.prologue.iter().chain(&grammar.settings.epilogue);
    let foreign_code = code
        .filter(|code| grammar.host == Host::Foreign && host::looks_foreign(&code.text))
        .map(|code| Span::new(code.span.start - 1, code.span.start));
    if let Some(span) = grammar.settings.foreign_declaration.into_iter().chain(foreign_code).next()
    {
        return diagnostics.push(
            Diagnostic::error(Code::ForeignCode, "this is not Rust")
                .at(span)
                .note("Rust types go straight into the tags, as in `%token <i64> NUM`, and a parameter is `{name: Type}`")
                .note("`muskox generate --tree` makes a parser that ignores actions and types"),
        );
    }
    note_idle_directives(grammar, diagnostics);
    let mut alone = Diagnostics::default();
    if grammar.is_grmtools {
        check_all(grammar, &mut alone);
    }
    match alone.list().iter().find(|fault| fault.severity == Severity::Error) {
        Some(first) => diagnostics.push(foreign::grmtools(first)),
        None => check_all(grammar, diagnostics),
    }
}

fn check_all(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    for action in &grammar.actions {
        match &action.body {
            Body::Code(code) => {
                check_code(code, action, diagnostics);
                let uses = Uses::new(&grammar.settings, action, code);
                check_bindings(&uses, action, diagnostics);
                rust::check_result_is_set(code, action, &uses, diagnostics);
                rust::check_action(code, action, diagnostics);
            }
            Body::Library(_) => {}
            Body::First | Body::Tuple => check_default(action, diagnostics),
        }
    }
    check_mid_rule_inputs(grammar, diagnostics);
    groups::check_labels(grammar, diagnostics);
    check_blocks(grammar, diagnostics);
    check_accepting(grammar, diagnostics);
    rust::check_declarations(grammar, diagnostics);
    tokens::check(grammar, diagnostics);
    super::error_value::check(grammar, diagnostics);
    if let Some(span) = grammar.first_next().filter(|_| grammar.settings.glr.is_some()) {
        let message = "a GLR parser has no `@next`, since it runs actions after it has read on";
        diagnostics.push(Diagnostic::error(Code::Reference, message).at(span));
    }
}

/// The code outside the rules.
fn check_blocks(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    super::layout::check_stream(grammar, diagnostics);
    let mut blocks: Vec<(&Text, Runner)> =
        grammar.settings.initial_actions.iter().map(|code| (code, Runner::Parser)).collect_vec();
    let mut of_tokens = Vec::new();
    of_tokens.extend(
        grammar.tokens.iter().filter_map(|token| {
            Some((Some(token), token.inserted_value.as_ref()?, Runner::Parser))
        }),
    );
    if let Some(lexicon) = &grammar.lexicon {
        let finders = lexicon.hook.iter().chain(lexicon.token_hooks.iter().map(|hook| &hook.1));
        blocks.extend(finders.map(|code| (code, Runner::Lexer)));
        blocks.extend(lexicon.repair_hook.iter().map(|code| (code, Runner::Repair)));
        of_tokens.extend(lexicon.rules.iter().filter_map(|rule| {
            Some((
                rule.token.map(|token| &grammar.tokens[token]),
                rule.value.as_ref()?,
                Runner::Lexer,
            ))
        }));
        let why = "the built-in lexer counts bytes";
        grammar.settings.refuse_locations(why, diagnostics);
        if grammar.settings.token_type.is_some() {
            let fault = Diagnostic::error(
                Code::Define,
                "the built-in lexer makes the generated `Token`, so `api.token.type` cannot be set",
            );
            diagnostics.push(fault.at(lexicon.rules[lexicon.rules.len() - 1].span));
        }
    }
    for (token, code, runner) in of_tokens {
        blocks.push((code, runner));
        let problem = match token {
            Some(token) if token.ty.as_ref().is_some_and(Type::is_stored) => continue,
            Some(token) => {
                format!("`{}` has no type, so its block has no value to make", token.name)
            }
            None => "skipped text has no value for a block to make".to_owned(),
        };
        diagnostics.push(Diagnostic::error(Code::MissingType, problem).at(code.span));
    }
    for (code, runner) in blocks {
        let action = Action::of_block(code, Some(Type::unknown()), runner, &grammar.settings);
        check_code(code, &action, diagnostics);
        for reference in references(code, &action).into_iter().flatten() {
            let message = match reference.target {
                Target::Control(_) => "only the action of a rule can steer the parser",
                Target::Next => "only the action of a rule has `@next`",
                _ => continue,
            };
            diagnostics
                .push(Diagnostic::error(Code::Reference, message).at(place(code, &reference)));
        }
    }
    for mapping in grammar
        .tokens
        .iter()
        .filter_map(|token| token.mapping.as_ref())
        .filter(|_| grammar.settings.token_type.is_none())
        .take(1)
    {
        diagnostics.push(
            Diagnostic::error(
                Code::Define,
                "`=>` maps a token onto a type of your own, which `%define api.token.type` names",
            )
            .at(mapping.span),
        );
    }
}

/// `YYACCEPT(value)` does not know which start symbol is being parsed.
fn check_accepting(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    if grammar
        .starts
        .iter()
        .all(|start| grammar.ty(start.symbol) == grammar.ty(grammar.starts[0].symbol))
    {
        return;
    }
    for (action, code) in grammar.actions.iter().filter_map(|action| Some((action, action.code()?)))
    {
        for reference in references(code, action)
            .into_iter()
            .flatten()
            .filter(|one| one.target == Target::Control(Control::Accept))
        {
            diagnostics.push(
                Diagnostic::error(
                    Code::TypeClash,
                    "`YYACCEPT` needs all start symbols to have one type",
                )
                .at(place(code, &reference)),
            );
        }
    }
}

fn place(code: &Text, reference: &Reference) -> Span {
    Span::new(code.span.start + reference.span.start, code.span.start + reference.span.end)
}

fn check_code(code: &Text, action: &Action, diagnostics: &mut Diagnostics) {
    let mut reads_typed_value = false;
    for reference in references(code, action) {
        let reference = match reference {
            Ok(reference) => reference,
            Err(fault) => {
                diagnostics.push(fault);
                continue;
            }
        };
        let symbol = match reference.target {
            Target::Result => &action.output,
            Target::Value(input) => &action.inputs[input],
            _ => continue,
        };
        match symbol.ty {
            Some(_) => reads_typed_value = true,
            None => diagnostics.push(missing_type(
                symbol,
                &code.text[reference.span.range()],
                place(code, &reference),
            )),
        }
    }
    // An action may end in a call that gives `()`, but hardly in a value or a number.
    let is_plain_value = !code.text.contains(['(', '=', '!']) && host::ends_in_value(&code.text);
    let is_computed = reads_typed_value
        || host::significant(&code.text).all(|(_, text)| {
            text.starts_with(|first: char| first.is_ascii_digit() || first == '"')
        });
    if action.output.ty.is_none() && is_plain_value && is_computed {
        diagnostics.push(missing_type(&action.output, "the action's value", code.span));
    }
}

/// A label is held to the same rules as a variable and behind a `$`.
fn check_bindings(uses: &Uses, action: &Action, diagnostics: &mut Diagnostics) {
    for &Binding { input, span, .. } in &uses.hidden {
        let (symbol, number) = (&action.inputs[input], input + 1);
        let name = symbol.name.as_deref().unwrap_or_default();
        let message = format!("`{name}` is a parameter or an item here, and not the symbol");
        let warning = Diagnostic::warning(Code::Reference, message).at(span);
        let advice = format!("write `${name}` or `${number}` for the symbol's value");
        diagnostics.push(warning.label(symbol.span, "this has the name too").note(advice));
    }
    let mut names = Set::default();
    for &Binding { input, span, .. } in &uses.bindings {
        let symbol = &action.inputs[input];
        let name = symbol.name.as_deref().unwrap_or_default();
        if !names.insert(name) {
            let message = format!("`{name}` is the name of two symbols");
            diagnostics.push(Diagnostic::error(Code::Reference, message).at(span).at(symbol.span));
        } else if symbol.ty.is_none() {
            diagnostics.push(missing_type(symbol, &format!("`{name}`"), span));
        }
    }
}

fn missing_type(symbol: &Input, user: &str, span: Span) -> Diagnostic {
    let name = &symbol.written;
    let (subject, how) = match name.as_bytes() {
        [b'{', ..] => (
            "this mid-rule action".to_owned(),
            "write it before the action: `<T>{ ... }`".to_owned(),
        ),
        [b'(', ..] => (format!("`{name}`"), "write it before the group: `<T>( ... )`".to_owned()),
        _ => (format!("`{name}`"), format!("declare it: `%type <T> {name}`")),
    };
    let user = if user.starts_with('$') { format!("`{user}`") } else { user.to_owned() };
    Diagnostic::error(Code::MissingType, format!("{subject} has no type"))
        .label(span, format!("{user} needs one"))
        .at(symbol.span)
        .note(how)
}

fn check_default(action: &Action, diagnostics: &mut Diagnostics) {
    let Some(wanted) = action.output.ty.as_ref().filter(|ty| ty.is_stored()) else { return };
    let (given, source) = match (&action.body, action.inputs.first()) {
        (Body::First, _) if action.passed().is_some() => return,
        (Body::First, Some(first)) => (first.ty.clone(), format!("`{}`", first.written)),
        (_, Some(_)) => (action.tuple_type(), "this alternative".to_owned()),
        (_, None) => (None, "an empty alternative".to_owned()),
    };
    let has = match &given {
        Some(given) if !given.clashes_with(wanted) => return,
        Some(given) => format!("is `{given}`"),
        None => "has no value".to_owned(),
    };
    let fits = |input: &Input| input.ty.as_ref().is_some_and(|ty| ty.is_alike(wanted));
    let problem = match matches!(action.body, Body::First) && action.inputs.iter().any(fits) {
        true => "several symbols after the first have that type".to_owned(),
        false => format!("{source} {has}"),
    };
    diagnostics.push(
        Diagnostic::error(
            Code::TypeClash,
            format!("`{}` is `{wanted}`, but {problem}", action.output.written),
        )
        .label(action.span, "this alternative has no action")
        .note("add an action that makes the value: `{ ... }`"),
    );
}

/// An inlined value is made only when the whole rule is reduced, too late for a mid-rule action.
fn check_mid_rule_inputs(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    for recipe in grammar.rules.iter().filter_map(|rule| rule.recipe.as_ref()) {
        let action = &grammar.actions[recipe.action];
        let Some(code) = action.code().filter(|_| action.mid_rule) else { continue };
        let uses = Uses::new(&grammar.settings, action, code);
        let referenced = uses.references.iter().filter_map(|reference| {
            let Target::Value(input) = reference.target else { return None };
            Some((input, place(code, reference)))
        });
        let bound = uses.bindings.iter().map(|it| (it.input, it.span));
        for (input, span) in referenced.chain(bound) {
            if matches!(recipe.parts[input], Part::Inlined(_)) {
                let message =
                    "a mid-rule action cannot read the value of a group or an inline rule";
                let fault = Diagnostic::error(Code::Reference, message).at(span);
                diagnostics.push(fault.note("give that part a rule of its own"));
            }
        }
    }
}
