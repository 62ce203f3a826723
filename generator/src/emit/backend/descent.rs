//! The recursive-descent back end: a function for each nonterminal.

use super::{Backend, Engine};
use crate::collect::CollectVec;
use crate::emit::writer::{Writer, code_span, put};
use crate::emit::{Module, code};
use crate::grammar::{NonterminalId, Origin, RuleId, Symbol, TokenId};
use crate::limits::Limit;
use crate::naming::{Namer, snake_case};
use crate::predictive::Plan;

/// So many nested calls fit into the 2 MiB stack of a thread, also without optimisation.
const DEFAULT_DEPTH: usize = 4000;

const ALLOWED: &str =
    "dead_code, non_upper_case_globals, unreachable_code, unreachable_pub, unused_qualifications,
clippy::style, clippy::complexity, clippy::pedantic, clippy::nursery";

pub(in crate::emit) struct Descent<'a>(pub &'a Plan);

impl Backend for Descent<'_> {
    fn engine(&self, module: &Module, start: usize) -> Engine {
        let settings = &module.grammar.settings;
        Engine {
            ty: "yy::DescentEngine",
            new_arguments: String::new(),
            parse_call: format!("parse(|yy_parser| yy_descent::start{start}(yy_parser), "),
            // The default of `limit.stack-depth` is for a stack on the heap.
            max_depth: match settings.is_defined(Limit::StackDepth.name()) {
                true => settings.limits.get(Limit::StackDepth),
                false => DEFAULT_DEPTH,
            },
            recovery: None,
            can_push: false,
            abilities: "descends recursively",
            depth_measure: "Lets calls nest so deep",
        }
    }

    fn write_functions(&self, out: &mut Writer, module: &Module, _: &code::Functions) {
        write(out, module, self.0);
    }

    fn write_tables(&self, out: &mut Writer, _: &Module) {
        out.item("", "");
        out.lines(
            "const YY_TABLES: &yy::Tables = &yy::Tables::stateless(&YY_TOKENS, &YY_REDUCTIONS);",
        );
    }
}

struct Functions<'a> {
    module: &'a Module<'a>,
    plan: &'a Plan,
    /// For each nonterminal of the plan.
    names: Vec<String>,
}

fn write(out: &mut Writer, module: &Module, plan: &Plan) {
    let functions = Functions { module, plan, names: function_names(plan) };
    out.item(
        "The parser: a function for each nonterminal, which chooses a rule by the next token.

        `reduce(n)` runs the action of rule `n` on the values of the symbols just read. `end_with(f, n)`
        is `call(f)` and then `reduce(n)`, but takes no room on the stack.",
        ALLOWED,
    );
    out.lines("mod yy_descent {\nuse super::yy::{Descent, Parsed};\n\nmod token {");
    for token in module.grammar.used_tokens().iter().filter(|&token| token != TokenId::ERROR) {
        put!(out, "pub const {}: u16 = {token};", functions.constant(token));
    }
    out.lines("}");
    for (number, start) in module.grammar.starts.iter().enumerate() {
        put!(out, "\npub fn start{number}(p: &mut impl Descent) -> Parsed {{");
        put!(out, "{}\n}}", functions.read(start.symbol));
    }
    for id in plan.grammar.nonterminal_ids() {
        let nonterminal = &plan.grammar.nonterminals[id];
        if nonterminal.useful && nonterminal.origin != Origin::MidRule {
            functions.write(out, id);
        }
    }
    out.lines("}");
}

fn function_names(plan: &Plan) -> Vec<String> {
    let mut namer = Namer::default();
    let each = plan.grammar.nonterminals.iter().enumerate().map(|(index, nonterminal)| {
        let is_loop = plan.is_loop(Symbol::Nonterminal(NonterminalId::new(index)));
        let name = &nonterminal.name[..nonterminal.name.len() - usize::from(is_loop)];
        let marks = [('\'', "prime"), ('*', "list"), ('+', "list1"), ('?', "option")];
        let word =
            marks.iter().find(|(mark, _)| name.ends_with(*mark)).map_or("", |(_, word)| word);
        let verb = if is_loop { "extend" } else { "parse" };
        namer.fresh(&format!("{verb}_{}", snake_case(&format!("{name} {word}"))))
    });
    each.collect_vec()
}

impl Functions<'_> {
    fn constant(&self, token: TokenId) -> &str {
        let variant = &self.module.variants[token];
        if variant.is_empty() { "YYEOF" } else { variant }
    }

    fn tokens(&self, tokens: &[TokenId], separator: &str) -> String {
        let each = tokens.iter().map(|&token| format!("token::{}", self.constant(token)));
        each.collect_vec().join(separator)
    }

    /// The expression that reads `symbol`.
    fn read(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Token(TokenId::ERROR) => "p.reject()".to_owned(),
            Symbol::Token(token) => format!("p.expect(token::{})", self.constant(token)),
            Symbol::Nonterminal(id) => match &self.plan.grammar.nonterminals[id] {
                action if action.origin == Origin::MidRule => {
                    format!("p.reduce({})", action.rules[0])
                }
                _ => format!("p.call({})", self.names[id]),
            },
        }
    }

    /// The rules of `id` that can begin with a token, each with those that no earlier one has.
    fn choices(&self, id: NonterminalId) -> Vec<(RuleId, Vec<TokenId>)> {
        let mut taken = self.plan.grammar.empty_set();
        taken.insert(TokenId::ERROR);
        let each = self.plan.grammar.nonterminals[id].rules.iter().map(|&rule| {
            let tokens = self.plan.table.first[rule].iter().filter(|&token| taken.insert(token));
            (rule, tokens.collect_vec())
        });
        each.filter(|(_, tokens)| !tokens.is_empty()).collect_vec()
    }

    fn write(&self, out: &mut Writer, id: NonterminalId) {
        let (original, rules) = (self.module.grammar, &self.plan.grammar.nonterminals[id].rules);
        out.lines("");
        for &rule in rules.iter().filter(|rule| rule.index() < original.rules.len()) {
            put!(out, "/// - Rule {rule}, {}", code_span(&original.rule_text(rule)));
        }
        put!(out, "fn {}(p: &mut impl Descent) -> Parsed {{", self.names[id]);
        if let [only] = rules[..] {
            self.write_rule(out, only);
        } else if self.plan.is_loop(Symbol::Nonterminal(id)) {
            out.lines("loop {");
            self.write_choice(out, id, None);
            out.lines("_ => return Parsed::Ok(()),\n}\n}");
        } else {
            // The rule that is nullable takes all other tokens; a wrong one is noticed before it is read.
            let default = rules.iter().copied().find(|&rule| self.plan.table.is_nullable[rule]);
            self.write_choice(out, id, default);
            match default {
                Some(rule) => self.write_arm(out, "_", rule),
                None => out.lines("_ => p.reject(),"),
            }
            out.lines("}");
        }
        out.lines("}");
    }

    /// Opens the `match`, and writes the arms but for that of the `default` rule.
    fn write_choice(&self, out: &mut Writer, id: NonterminalId, default: Option<RuleId>) {
        let choices = self.choices(id);
        let first: Vec<TokenId> =
            choices.iter().flat_map(|(_, tokens)| tokens.clone()).collect_vec();
        put!(out, "match p.peek(&[{}]) {{", self.tokens(&first, ", "));
        for (rule, tokens) in choices.iter().filter(|(rule, _)| Some(*rule) != default) {
            self.write_arm(out, &self.tokens(tokens, " | "), *rule);
        }
    }

    fn write_arm(&self, out: &mut Writer, pattern: &str, rule: RuleId) {
        if self.plan.grammar.rules[rule].rhs.is_empty() {
            return put!(out, "{pattern} => p.reduce({rule}),");
        }
        put!(out, "{pattern} => {{");
        self.write_rule(out, rule);
        out.lines("}");
    }

    fn write_rule(&self, out: &mut Writer, id: RuleId) {
        let (plan, rule) = (self.plan, &self.plan.grammar.rules[id]);
        let last = rule.rhs.last().and_then(|symbol| symbol.nonterminal());
        let last = last.filter(|&last| plan.grammar.nonterminals[last].origin != Origin::MidRule);
        for &symbol in &rule.rhs[..rule.rhs.len() - usize::from(last.is_some())] {
            put!(out, "{}?;", self.read(symbol));
        }
        match last {
            None => put!(out, "p.reduce({id})"),
            Some(last) if !plan.is_loop(Symbol::Nonterminal(last)) => {
                put!(out, "p.end_with({}, {id})", self.names[last]);
            }
            Some(last) if last == rule.lhs => put!(out, "p.reduce({id})?;"),
            Some(last) => put!(out, "p.reduce({id})?;\n{}(p)", self.names[last]),
        }
    }
}
