//! All the functions that a grammar's code becomes.

use super::function::Function;
use crate::collect::CollectVec;
use crate::emit::Module;
use crate::emit::writer::{Writer, put};
use crate::grammar::{Action, Control, Part, Recipe, Runner, TokenId, Type};
use crate::naming::{Namer, snake_case};
use crate::syntax::Text;

/// The form of a function is ours, so it must not trip lints. Those that find real faults stay on.
const ALLOWED: &str = "unused_mut, unused_assignments, unused_braces, unused_parens, unused_variables, unreachable_code,
unused_qualifications, unused_results, unused_macros, non_snake_case, unreachable_pub, single_use_lifetimes, unused_lifetimes,
clippy::style, clippy::complexity, clippy::perf, clippy::pedantic, clippy::nursery";

#[derive(Default)]
pub(in crate::emit) struct Functions {
    /// Indexed by `ActionId`. Actions without code, and those that never run, have none.
    pub of_actions: Vec<Option<Function>>,
    /// For each rule of the lexer, its block.
    pub of_lex_rules: Vec<Option<Function>>,
    pub hook: Option<Function>,
    pub token_hooks: Vec<(TokenId, Function)>,
    pub repair_hook: Option<Function>,
    pub insertions: Vec<(TokenId, Function)>,
    pub initial: Vec<Function>,
}

impl Functions {
    pub fn new(module: &Module) -> Self {
        let mut functions = Functions::default();
        let (grammar, mut namer) = (module.grammar, Namer::default());
        functions.of_actions.resize_with(grammar.actions.len(), || None);
        for rule in module.table.rules.iter().flatten().filter(|&&rule| !grammar.is_silent(rule)) {
            grammar.rules[*rule]
                .recipe
                .iter()
                .for_each(|recipe| functions.add(module, recipe, &mut namer));
        }
        let mut block = |prefix: &str, title: &str, code: &Text, ty: Option<Type>, runner| {
            let name = namer.fresh(&format!("{prefix}_{}", snake_case(title)));
            Function::new(
                module,
                name,
                title.to_owned(),
                Action::of_block(code, ty, runner, &grammar.settings),
            )
        };
        functions.initial = grammar
            .settings
            .initial_actions
            .iter()
            .map(|code| block("run", "%initial-action", code, None, Runner::Parser))
            .collect_vec();
        for (id, token) in grammar.token_ids().zip(&grammar.tokens) {
            functions.insertions.extend(token.inserted_value.as_ref().map(|code| {
                (id, block("insert", &token.name, code, token.ty.clone(), Runner::Parser))
            }));
        }
        let Some(lexicon) = &grammar.lexicon else { return functions };
        let optional = |ty: String| Some(Type::new(&format!("yy::Option<{ty}>")));
        for rule in &lexicon.rules {
            let valued = rule.token.map(|token| &grammar.tokens[token]).zip(rule.value.as_ref());
            functions.of_lex_rules.push(valued.map(|(token, code)| {
                block("token", &token.name, code, token.ty.clone(), Runner::Lexer)
            }));
        }
        functions.hook = lexicon.hook.as_ref().map(|code| {
            block(
                "run",
                "%hook",
                code,
                optional(format!("({}, usize)", module.token_type())),
                Runner::Lexer,
            )
        });
        functions.repair_hook = lexicon
            .repair_hook
            .as_ref()
            .map(|code| block("hook", "error", code, None, Runner::Repair));
        for (token, code) in &lexicon.token_hooks {
            functions.token_hooks.push((
                *token,
                block(
                    "hook",
                    &grammar.tokens[*token].name,
                    code,
                    optional(module.token_type()),
                    Runner::Lexer,
                ),
            ));
        }
        functions
    }

    fn add(&mut self, module: &Module, recipe: &Recipe, namer: &mut Namer) {
        for part in &recipe.parts {
            if let Part::Inlined(inner) = part {
                self.add(module, inner, namer);
            }
        }
        let action = &module.grammar.actions[recipe.action];
        if action.code().is_some() && self.of_actions[recipe.action].is_none() {
            let lhs = if action.mid_rule { "mid-rule action" } else { &action.output.written };
            let rhs: Vec<&str> =
                action.inputs.iter().map(|input| input.written.as_str()).collect_vec();
            let title = format!(
                "{lhs}: {}",
                if rhs.is_empty() { "%empty".to_owned() } else { rhs.join(" ") }
            );
            let name = namer.fresh(&format!("rule_{}", snake_case(lhs)));
            self.of_actions[recipe.action] =
                Some(Function::new(module, name, title, action.clone()));
        }
    }

    /// Those that the lexer runs.
    pub fn of_lexer(&self) -> impl Iterator<Item = &Function> {
        self.of_lex_rules
            .iter()
            .flatten()
            .chain(&self.hook)
            .chain(&self.repair_hook)
            .chain(self.token_hooks.iter().map(|(_, hook)| hook))
    }

    /// Whether the driver has to keep spans: an action reads one, or its failure needs one.
    pub fn need_spans(&self) -> bool {
        self.of_actions
            .iter()
            .flatten()
            .any(|function| !function.spans.is_empty() || function.can_fail || function.steers)
            || self.read_next()
    }

    /// Whether an action has `@next`.
    pub fn read_next(&self) -> bool {
        self.of_actions.iter().flatten().any(Function::reads_next)
    }

    /// Whether an action of `recipe` can accept, or drop the lookahead.
    pub fn takes_over(&self, recipe: &Recipe) -> bool {
        let own = self.of_actions.get(recipe.action.index()).and_then(Option::as_ref);
        let is_mid_rule = own.is_some_and(|own| own.action.mid_rule);
        own.is_some_and(|own| own.uses(Control::Accept) || own.uses(Control::ClearLookahead))
            || recipe.parts.iter().any(|part| {
                !is_mid_rule && matches!(part, Part::Inlined(inner) if self.takes_over(inner))
            })
    }

    pub fn write(&self, out: &mut Writer, module: &Module) {
        let others = self
            .insertions
            .iter()
            .map(|(_, function)| function)
            .chain(&self.initial)
            .chain(self.of_lexer());
        let all: Vec<&Function> = self.of_actions.iter().flatten().chain(others).collect_vec();
        if all.is_empty() {
            return;
        }
        out.item(
            "The grammar's code. `yy1` is `$1`, and `yyval` is `$$`.",
            &format!("dead_code, {ALLOWED}"),
        );
        put!(out, "impl{} {} {{", module.generics.declaration(), module.values_header());
        for (position, function) in all.into_iter().enumerate() {
            if position > 0 {
                out.verbatim("");
            }
            function.write(out, module);
        }
        out.lines("}");
    }
}
