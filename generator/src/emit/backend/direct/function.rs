//! One function of direct code, as Rust.
//!
//! The values of the path are in the variables `value1`, `value2` and so on. A label is a labelled block
//! that ends where the label's code begins, so a jump is a `break` with the value.

use super::Names;
use crate::collect::CollectVec;
use crate::direct::{Block, Code, Label, Lookahead, Program};
use crate::emit::code::Functions;
use crate::emit::output::Inline;
use crate::emit::writer::{Writer, code_span, comment, put};
use crate::emit::{Module, tuple};
use crate::grammar::{NonterminalId, Origin, RuleId, Symbol, Type};

struct Emitter<'a> {
    out: &'a mut Writer,
    module: &'a Module<'a>,
    functions: &'a Functions,
    program: &'a Program,
    names: &'a Names,
    /// The function's exits, or for a start symbol's, none.
    exits: &'a [Vec<Symbol>],
    path: Vec<Symbol>,
    /// What goes before a variable for a value. A mid-rule action can change one.
    binding: &'static str,
}

pub(super) fn write(
    out: &mut Writer,
    module: &Module,
    functions: &Functions,
    program: &Program,
    names: &Names,
    number: usize,
) {
    let (function, name) = (&program.functions[number], &names.functions[number]);
    let has_mid_rule = module.grammar.nonterminals.iter().any(|it| it.origin == Origin::MidRule);
    let binding = if has_mid_rule { "mut " } else { "" };
    let exits = &function.exits;
    let mut emitter =
        Emitter { out, module, functions, program, names, exits, path: Vec::new(), binding };
    let is_start = number < module.grammar.starts.len();
    let (result, out) = (emitter.result_type(), &mut *emitter.out);
    out.lines("");
    if let Some(item) = &function.item {
        put!(out, "/// What can begin at the dot of {}, and in states like it.", code_span(item));
    }
    if is_start {
        let types = &module.table.stacks.types;
        let sizes: Vec<String> =
            types.iter().map(|ty| format!("yy::size_of::<{}>()", ty.as_str())).collect_vec();
        put!(out, "#[inline]\nfn {name}(mut self, stack: &mut [yy::Frame]) -> Self {{");
        put!(
            out,
            "if const {{ yy::are_small({}, &[{}]) }} {{",
            program.largest_function,
            sizes.join(", ")
        );
        put!(out, "self.{name}_until_stop(stack);\n}}");
        (0..types.len())
            .for_each(|stack| put!(out, "yy::reverse(&mut self.0.values.stack{stack});"));
        out.lines("self\n}\n");
    }
    let suffix = if is_start { "_until_stop" } else { "" };
    put!(
        out,
        "#[inline]\nfn {name}{suffix}(&mut self, stack: &mut [yy::Frame]) -> yy::Option<{result}> {{"
    );
    let highest = highest_in(&function.body, 0, program);
    put!(
        out,
        "if !self.0.has_room(stack, {highest}) {{\nreturn self.0.stop(stack, 0, yy::CALLER);\n}}"
    );
    emitter.block(&function.body);
    emitter.out.lines("}");
}

/// How long the path can get in `block`, which begins with one of this `length`.
fn highest_in(block: &Block, length: usize, program: &Program) -> usize {
    fn highest(code: &Code, length: usize, program: &Program) -> usize {
        let mut most = length;
        match code {
            Code::Match { arms, .. } => {
                arms.iter().for_each(|arm| most = most.max(highest(&arm.1, length, program)))
            }
            // An empty rule adds a symbol too.
            Code::Shift(_, next) | Code::Reduce(_, next) => {
                most = highest(next, length + 1, program)
            }
            Code::Call(id, ways) => {
                for (way, exit) in ways.iter().zip(&program.functions[*id].exits) {
                    most = most.max(highest(way, length + exit.len(), program));
                }
            }
            Code::Jump(_) | Code::Return(_) | Code::Accept | Code::Stop => {}
        }
        most
    }
    let labels = block.labels.iter().map(|label| highest_in(&label.body, 1, program));
    labels.fold(highest(&block.head, length, program), usize::max)
}

/// `a`, `(a, b)` or `()`.
fn group(items: Vec<String>) -> String {
    if let [only] = &items[..] { only.clone() } else { tuple(items.into_iter()) }
}

impl Emitter<'_> {
    fn ty(&self, symbol: Symbol) -> Option<&Type> {
        self.module.grammar.ty(symbol).filter(|ty| ty.is_stored())
    }

    /// The variables for the values of the path from its symbol `first` on, each after `prefix`.
    fn variables(&self, first: usize, prefix: &str) -> String {
        let count =
            |symbols: &[Symbol]| symbols.iter().filter(|&&it| self.ty(it).is_some()).count();
        let numbers = count(&self.path[..first]) + 1..=count(&self.path);
        group(numbers.map(|number| format!("{prefix}value{number}")).collect_vec())
    }

    fn result_type(&self) -> String {
        let types = |exit: &Vec<Symbol>| {
            group(
                exit.iter().filter_map(|&it| Some(self.ty(it)?.as_str().to_owned())).collect_vec(),
            )
        };
        match &self.exits.iter().map(types).collect_vec()[..] {
            [] => "yy::Infallible".to_owned(),
            [only] => only.clone(),
            several => format!("YyExit{}<{}>", several.len(), several.join(", ")),
        }
    }

    /// The arguments that tell the runtime what is on top.
    fn top(&self) -> String {
        match self.path.last() {
            Some(&symbol) => format!("stack, {}, Yy::{}", self.path.len(), self.names.of(symbol)),
            None => "stack, 0, yy::CALLER".to_owned(),
        }
    }

    fn block(&mut self, block: &Block) {
        for &Label { nonterminal, is_loop, .. } in block.labels.iter().rev() {
            let binding = if is_loop { "mut " } else { self.binding };
            match self.ty(Symbol::Nonterminal(nonterminal)).map(|ty| ty.as_str().to_owned()) {
                Some(ty) => self.open_label(&format!("let {binding}value1: {ty} = "), nonterminal),
                None => self.open_label("", nonterminal),
            }
        }
        self.code(&block.head);
        for &Label { nonterminal, is_loop, ref body } in &block.labels {
            self.out.lines("};");
            self.path = vec![Symbol::Nonterminal(nonterminal)];
            if is_loop {
                self.out.lines("loop {");
                let has_value = self.ty(self.path[0]).is_some();
                self.open_label(if has_value { "value1 = " } else { "" }, nonterminal);
            }
            self.block(body);
            if is_loop {
                self.out.lines("};\n}");
            }
        }
    }

    fn open_label(&mut self, assignment: &str, nonterminal: NonterminalId) {
        put!(self.out, "{assignment}'{}: {{", self.names.nonterminals[nonterminal]);
    }

    /// Writes `code`, and leaves the path as it is.
    fn code(&mut self, code: &Code) {
        let before = self.path.clone();
        match code {
            Code::Match { arms, lookahead } => {
                let top = self.top();
                match lookahead {
                    Lookahead::Read => self.out.lines("match self.0.lookahead() {"),
                    Lookahead::Either => put!(self.out, "match self.0.peek_kind({top}) {{"),
                    Lookahead::Unread => {
                        put!(self.out, "let token = self.0.read_token({top});\nmatch token.kind {{")
                    }
                }
                for (tokens, code) in arms {
                    let names = tokens.iter().map(|&it| format!("Yy::{}", self.names.tokens[it]));
                    let pattern = names.collect_vec().join(" | ");
                    let opening = match (code, *lookahead != Lookahead::Unread) {
                        (Code::Shift(..), true) => Some("let token = self.0.take_lookahead();"),
                        (Code::Shift(..), false) | (_, true) => None,
                        (_, false) => Some("self.0.keep_lookahead(token);"),
                    };
                    self.arm(if tokens.is_empty() { "_" } else { &pattern }, opening, code);
                }
                self.out.lines("}");
            }
            Code::Shift(token, next) => {
                put!(self.out, "self.0.shift({}, &token);", self.top());
                self.path.push(Symbol::Token(*token));
                if self.ty(Symbol::Token(*token)).is_some() {
                    let variable = self.variables(self.path.len() - 1, self.binding);
                    let (values, name) = (self.module.values_type(), &self.names.tokens[*token]);
                    put!(
                        self.out,
                        "let {variable} = self.0.token_value(token, <{values}>::value_of_{name})?;"
                    );
                }
                self.code(next);
            }
            Code::Reduce(rule, next) => self.reduce(*rule, next),
            Code::Call(id, ways) => {
                let exits = &self.program.functions[*id].exits;
                self.call(&self.names.functions[*id], exits, ways);
            }
            Code::Jump(_) | Code::Return(_) => put!(self.out, "{};", self.departure(code)),
            Code::Accept => self.stop(&format!("self.0.accept({})", self.top())),
            Code::Stop => self.stop(&format!("self.0.stop({})", self.top())),
        }
        self.path = before;
    }

    /// The expression for a jump or a return.
    fn departure(&self, code: &Code) -> String {
        let values = self.variables(0, "");
        match (code, self.exits.len()) {
            (Code::Jump(target), _) => {
                let values = if values == "()" { String::new() } else { format!(" {values}") };
                format!("break '{}{values}", self.names.nonterminals[*target])
            }
            (Code::Return(exit), count @ 2..) => {
                format!("return yy::Some(YyExit{count}::Way{}({values}))", exit + 1)
            }
            _ => format!("return yy::Some({values})"),
        }
    }

    fn arm(&mut self, pattern: &str, opening: Option<&str>, code: &Code) {
        if let (Code::Jump(_) | Code::Return(_), None) = (code, opening) {
            return put!(self.out, "{pattern} => {},", self.departure(code));
        }
        put!(self.out, "{pattern} => {{");
        opening.into_iter().for_each(|line| self.out.lines(line));
        self.code(code);
        self.out.lines("}");
    }

    /// Puts the values of the path on their stacks, the last first, and returns `result`.
    fn stop(&mut self, result: &str) {
        let stacks = self.path.iter().filter_map(|&symbol| self.module.stack(self.ty(symbol)));
        for (place, stack) in stacks.collect_vec().into_iter().enumerate().rev() {
            put!(self.out, "yy::spill(&mut self.0.values.stack{stack}, value{});", place + 1);
        }
        put!(self.out, "return {result};");
    }

    fn reduce(&mut self, id: RuleId, next: &Code) {
        let (grammar, length) = (self.module.grammar, self.path.len());
        let (rule, top) = (&grammar.rules[id], self.top());
        let before = &self.path[..length - rule.rhs.len() - rule.context.len()];
        debug_assert!(before.is_empty() || !rule.context.is_empty(), "a rule is the whole path");
        let Some(Inline { statements, value }) =
            Inline::new(self.module, self.functions, id, before)
        else {
            return self.code(&Code::Stop);
        };
        put!(self.out, "// {}", comment(&grammar.rule_text(id)));
        self.path.truncate(length - rule.rhs.len());
        self.path.push(Symbol::Nonterminal(rule.lhs));
        let variable = self.variables(self.path.len() - 1, self.binding);
        let assignment =
            if variable == "()" { String::new() } else { format!("let {variable} = ") };
        match value {
            _ if !statements.is_empty() => {
                self.out.open(&format!("{assignment}{{"));
                statements.iter().chain(&value).for_each(|line| self.out.indented(line));
                self.out.lines("};");
            }
            Some(value) if value != variable => self.out.indented(&format!("{assignment}{value};")),
            _ => {}
        }
        if rule.rhs.is_empty() {
            put!(self.out, "self.0.push_empty({top});");
        } else if length > 1 && self.module.keeps_spans(self.functions) {
            put!(self.out, "yy::widen(&mut stack[..={length}]);");
        }
        self.code(next);
    }

    fn call(&mut self, name: &str, exits: &[Vec<Symbol>], ways: &[Code]) {
        let length = self.path.len();
        if length > 0 {
            put!(self.out, "let yy_above = self.0.frames_above({});", self.top());
        }
        let call = format!("self.{name}({})", if length > 0 { "yy_above" } else { "stack" });
        if let ([exit], [way]) = (exits, ways) {
            let has_values = self.variables(0, "") != "()";
            self.path.extend(exit);
            let variables = self.variables(length, self.binding);
            if has_values {
                put!(self.out, "let yy::Some({variables}) = {call} else {{");
                let path = self.path.split_off(length);
                self.stop("yy::None");
                self.path.extend(path);
                self.out.lines("};");
            } else {
                put!(self.out, "let {variables} = {call}?;");
            }
            return self.code(way);
        }
        put!(self.out, "match {call} {{");
        for (number, (exit, way)) in exits.iter().zip(ways).enumerate() {
            self.path.extend(exit);
            let variables = self.variables(length, self.binding);
            self.arm(
                &format!("yy::Some(YyExit{}::Way{}({variables}))", exits.len(), number + 1),
                None,
                way,
            );
            self.path.truncate(length);
        }
        self.out.lines("_ => {");
        self.stop("yy::None");
        self.out.lines("}\n}");
    }
}
