//! One action as a typed Rust function, and the call to it.

use std::cell::LazyCell;

use super::host_code::{self, Replacement};
use super::parameters::Passing;
use crate::collect::CollectVec;
use crate::emit::Module;
use crate::emit::writer::{Writer, comment, put};
use crate::grammar::{
    Action, Binding, Body, Control, Reference, ResultStart, Target, Type, Uses, Yields,
};
use crate::source::Span;
use crate::syntax::host::{self, PLAIN_MACROS, Piece};
use crate::syntax::variables::Variables;

/// Inside a function, this puts the module's items before the variables.
const IMPORT: &str = "#[allow(unused_imports, clippy::wildcard_imports)] use self::*;";

/// An action with what its code turns out to need.
pub(in crate::emit) struct Function {
    pub name: String,
    /// What it belongs to, for a comment.
    title: String,
    pub action: Action,
    uses: Uses,
    /// The inputs whose values it takes.
    pub values: Vec<usize>,
    /// The inputs whose spans it takes, and `None` for its own.
    pub spans: Vec<Option<usize>>,
    /// The parse parameters that it mentions.
    pub parameters: Vec<usize>,
    /// It returns a `Result`.
    pub can_fail: bool,
    /// It takes a `Control`, and returns a `Steering`.
    pub steers: bool,
}

impl Function {
    /// `action` has to have code.
    pub fn new(module: &Module, name: String, title: String, action: Action) -> Self {
        let code = action.code().expect("only an action with code becomes a function");
        let uses = Uses::new(&module.grammar.settings, &action, code);
        let is_stored =
            |input: &usize| action.inputs[*input].ty.as_ref().is_some_and(Type::is_stored);
        let inputs = || 0..action.inputs.len();
        let values = inputs()
            .filter(|&input| {
                uses.reads(input) || (input == 0 && uses.result_start != ResultStart::Unset)
            })
            .filter(is_stored)
            .collect_vec();
        let spans = inputs()
            .filter(|&input| uses.has(Target::Span(input)))
            .map(Some)
            .chain(uses.has(Target::ResultSpan).then_some(None))
            .collect_vec();
        let is_users = matches!(action.body, Body::Code(_));
        let parameters = (0..module.parameters().len())
            .filter(|&index| {
                is_users && host::mentions(&code.text, &module.parameters()[index].name)
            })
            .collect_vec();
        let steers = uses.references.iter().any(|reference| {
            matches!(reference.target, Target::Control(control) if control != Control::Recovering)
        });
        let can_fail = can_leave_early(&code.text);
        Self { name, title, action, uses, values, spans, parameters, can_fail, steers }
    }

    pub fn uses(&self, control: Control) -> bool {
        self.uses.has_control(control)
    }

    pub fn reads_next(&self) -> bool {
        self.uses.has(Target::Next)
    }

    /// The call after the path of its type, given the expressions for an input's value and for a span.
    pub fn call(
        &self,
        module: &Module,
        value: impl Fn(usize) -> String,
        span: impl Fn(Option<usize>) -> String,
    ) -> String {
        let mut arguments: Vec<String> = self
            .values
            .iter()
            .map(|&input| value(input))
            .chain(self.spans.iter().map(|&input| span(input)))
            .collect_vec();
        if self.reads_next() {
            // At the end of input, the top of the stack ends with the last token.
            let next = "self.next.get().unwrap_or(yy::span(yy_frames, 0, 0).end)";
            arguments.push(module.located("self", "get", next));
        }
        arguments.extend(self.parameters.iter().map(|&index| {
            match module.passing(&module.parameters()[index]) {
                Passing::Reborrowed(_) => format!("&mut *yy_parameters.{index}"),
                Passing::Copied => format!("yy_parameters.{index}"),
                Passing::Lent(how) => format!("{how}yy_parameters.{index}"),
                Passing::Cloned => format!("yy::Clone::clone(&yy_parameters.{index})"),
            }
        }));
        arguments.extend(self.steers.then(|| "&mut yy_control".to_owned()));
        arguments.extend(self.uses(Control::Accept).then(|| "&mut yy_accepted".to_owned()));
        arguments.extend(self.uses(Control::Recovering).then(|| "yy_recovering".to_owned()));
        format!("{}({})", self.name, arguments.join(", "))
    }

    /// The call of a block outside the rules, in a function that returns a `Result`.
    pub fn call_block(&self, module: &Module, text: &str, span: &str) -> String {
        let span = module.located("self", "range", &format!("{span}.clone()"));
        let call = self.call(module, |_| text.to_owned(), |_| span.clone());
        format!("Self::{call}{}", if self.can_fail { "?" } else { "" })
    }

    /// The parameter that holds the value of `input`.
    fn variable(&self, input: usize) -> String {
        match self.uses.binding(input) {
            Some(binding) if binding.yields != Yields::InFormats => self.label(input),
            _ => format!("yy{}", input + 1),
        }
    }

    fn label(&self, input: usize) -> String {
        identifier(self.action.inputs[input].name.as_deref().unwrap_or_default())
    }

    /// Whether the module's items have to be brought into the body, to hide labels of their names.
    fn imports_items(&self) -> bool {
        self.uses.bindings.iter().any(|binding| binding.yields != Yields::Nowhere)
    }

    /// What the signature calls `input`. Items would hide a label there, so the body binds that.
    fn argument(&self, input: usize) -> String {
        if self.imports_items() { format!("yy{}", input + 1) } else { self.variable(input) }
    }

    /// Binds the labels that `use self::*` is to hide, or the others.
    fn bind_labels(&self, out: &mut Writer, are_hidden: bool) {
        for Binding { input, is_shadowed, yields, .. } in &self.uses.bindings {
            if matches!(yields, Yields::Everywhere | Yields::InFormats) != are_hidden {
                continue;
            }
            let (label, number) = (self.label(*input), input + 1);
            if self.imports_items() {
                // A variable cannot hide a constant, but it can hide a function that does.
                out.indented(&format!("fn {label}() {{}}"));
            }
            if self.values.binary_search(input).is_err() {
                out.indented(&format!("let {label} = ();"));
                continue;
            } else if *yields == Yields::InFormats {
                out.indented(&format!("let {label} = &yy{number};"));
                continue;
            } else if self.imports_items() {
                out.indented(&format!("let mut {label} = yy{number};"));
            }
            if *is_shadowed {
                // A macro does not see the code's own variable of that name.
                out.indented(&format!("macro_rules! yy{number} {{ () => {{ {label} }}; }}"));
            }
        }
    }

    fn signature(&self, module: &Module) -> String {
        let mut parameters = Vec::new();
        for &input in &self.values {
            let ty = self.action.inputs[input].ty.as_ref().map_or("()", Type::as_str);
            parameters.push(if self.action.mid_rule {
                format!("{}: &mut {ty}", self.argument(input))
            } else {
                format!("mut {}: {ty}", self.argument(input))
            });
        }
        let location = module.location();
        for &input in &self.spans {
            parameters.push(format!("{}: yy::Range<{location}>", span_name(input)));
        }
        if self.reads_next() {
            parameters.push(format!("yy_next: {location}"));
        }
        for &index in &self.parameters {
            let parameter = &module.parameters()[index];
            let ty = match module.passing(parameter) {
                Passing::Reborrowed(referent) => format!("&mut {referent}"),
                Passing::Lent(how) => format!("{how}({})", parameter.ty),
                Passing::Copied | Passing::Cloned => parameter.ty.to_string(),
            };
            parameters.push(match self.imports_items() {
                true => format!("yy_parameter{index}: {ty}"),
                false => format!("{}: {ty}", parameter.name),
            });
        }
        parameters.extend(self.steers.then(|| "yy_control: &mut yy::Control".to_owned()));
        let accepted =
            module.grammar.ty(module.grammar.starts[0].symbol).map_or("()", Type::as_str);
        parameters.extend(
            self.uses(Control::Accept).then(|| format!("yy_accepted: &mut yy::Option<{accepted}>")),
        );
        parameters.extend(self.uses(Control::Recovering).then(|| "yy_recovering: bool".to_owned()));
        let (value, error) =
            (self.action.output.ty.as_ref().map_or("()", Type::as_str), module.user_error());
        let result = match value {
            _ if self.steers => format!(" -> yy::Steering<{value}, {error}>"),
            _ if self.can_fail => format!(" -> yy::Result<{value}, {error}>"),
            "()" => String::new(),
            _ => format!(" -> {value}"),
        };
        format!("fn {}({}){result}", self.name, parameters.join(", "))
    }

    pub fn write(&self, out: &mut Writer, module: &Module) {
        let Some(code) = self.action.code() else { return };
        let is_users = matches!(self.action.body, Body::Code(_));
        let place = if is_users { module.place(code.span) } else { String::new() };
        put!(out, "// {}", comment(&self.title));
        if module.backend.inlines_actions() {
            out.lines("#[inline]");
        }
        out.open(&format!("{} {{{place}", self.signature(module)));
        if self.imports_items() {
            self.bind_labels(out, true);
            out.lines(&format!("{{\n{IMPORT}"));
            for &index in &self.parameters {
                put!(out, "let {} = yy_parameter{index};", module.parameters()[index].name);
            }
        }
        self.bind_labels(out, false);
        let assigns = self.uses.has(Target::Result);
        if assigns {
            let ty = self.action.output.ty.as_ref().map_or("()", Type::as_str);
            out.indented(&format!(
                "let mut yyval: {ty}{};{place}",
                if self.uses.result_start == ResultStart::First { " = yy1" } else { "" }
            ));
        }
        let (before, after) = match self {
            Function { steers: true, .. } => ("yy::Ok(yy::Some(", "))"),
            Function { can_fail: true, .. } => ("yy::Ok(", ")"),
            _ => ("", ""),
        };
        let yields_result = assigns && !code.text.trim_end().ends_with("$$");
        let is_wrapped = yields_result || !before.is_empty();
        if is_wrapped {
            out.open(&format!("{}{{{place}", if yields_result { "" } else { before }));
        }
        host_code::write(
            out,
            code,
            &self.replacements(&code.text),
            is_users.then_some(module.source),
        );
        if yields_result {
            out.lines("};");
            out.indented(&format!("{before}yyval{after}{place}"));
        } else if is_wrapped {
            put!(out, "}}{after}");
        }
        out.lines(if self.imports_items() { "}\n}" } else { "}" });
    }

    /// The expression for `$n`.
    fn value(&self, input: usize) -> String {
        let is_shadowed = |it: &Binding| it.is_shadowed && it.yields != Yields::InFormats;
        let name = match self.uses.binding(input).is_some_and(is_shadowed) {
            true => format!("yy{}!()", input + 1),
            false => self.variable(input),
        };
        match self.values.binary_search(&input) {
            Err(_) => "()".to_owned(),
            Ok(_) if self.action.mid_rule => format!("(*{name})"),
            Ok(_) => name,
        }
    }

    fn replacements(&self, code: &str) -> Vec<Replacement> {
        // Most actions have only `$1` and its like, and need not be read for this.
        let shorthands = LazyCell::new(|| Variables::new(code).shorthands);
        let is_shorthand = |span: Span| {
            !code[span.start + 1..].starts_with(|it: char| it.is_ascii_digit())
                && shorthands.contains(&span.start)
        };
        let each = self.uses.references.iter().map(|&Reference { mut span, target }| {
            // Yacc's macros are written with and without `()`.
            if matches!(target, Target::Control(_)) && code[span.end..].starts_with("()") {
                span = Span::new(span.start, span.end + 2);
            }
            let has_argument = code[span.end..].trim_start_matches(' ').starts_with('(');
            let replacement = match target {
                Target::Result => "yyval".to_owned(),
                Target::Value(input) if is_shorthand(span) => {
                    format!(
                        "{}: {}",
                        identifier(&code[span.start + 1..span.end]),
                        self.value(input)
                    )
                }
                Target::Value(input) => self.value(input),
                Target::Span(input) => format!("{}.clone()", span_name(Some(input))),
                Target::ResultSpan => format!("{}.clone()", span_name(None)),
                Target::Next => "yy::Clone::clone(&yy_next)".to_owned(),
                Target::Control(control) => match control {
                    Control::ErrorOk => "yy_control.error_ok = true",
                    Control::ClearLookahead => "yy_control.clear_lookahead = true",
                    Control::Error if has_argument => "return yy_control.raise_with()",
                    Control::Error => "return yy_control.raise(yy::None)",
                    Control::Accept if has_argument => "return yy_control.accept(yy_accepted)",
                    Control::Accept => "return yy_control.accept(yy_accepted)(())",
                    Control::Abort => "return yy_control.abort()",
                    Control::Recovering => "yy_recovering",
                }
                .to_owned(),
            };
            (span, replacement)
        });
        let mut replacements: Vec<Replacement> = each.collect_vec();
        let mut insert = |new: Replacement| {
            replacements.insert(replacements.partition_point(|it| it.0.start < new.0.start), new);
        };
        for Binding { input, yields, .. } in &self.uses.bindings {
            let (Yields::InFields(fields), label) = (yields, self.label(*input)) else { continue };
            fields.iter().for_each(|&at| insert((at, format!("{label}: {{ {IMPORT} {label} }}"))));
        }
        if let ResultStart::FirstAt(at) = self.uses.result_start {
            insert((Span::new(at, at), format!("yyval = {}; ", self.value(0))));
        }
        replacements
    }
}

fn identifier(label: &str) -> String {
    if host::is_keyword(label) { format!("r#{label}") } else { label.to_owned() }
}

fn span_name(input: Option<usize>) -> String {
    input.map_or("yy_span".to_owned(), |input| format!("yy_span{}", input + 1))
}

fn can_leave_early(code: &str) -> bool {
    let pieces: Vec<(Piece, &str)> = host::significant(code).collect_vec();
    let is_unknown_macro = |window: &[(Piece, &str)]| matches!(window, [(Piece::Word, name), (_, "!"), (_, "(" | "[" | "{")] if !PLAIN_MACROS.contains(name) && !matches!(*name, "if" | "while" | "match" | "else"));
    pieces.iter().any(|(_, text)| matches!(*text, "?" | "return"))
        || pieces.windows(3).any(is_unknown_macro)
}
