//! Prints a rewritten grammar in yacc's notation, with the declarations and code of the original.

use muskox::grammar::{Action, Input, NonterminalId, Symbol, TokenId};
use muskox::hash::Set;
use muskox::syntax::{Declaration, Declared, Directive, Spelling, SymbolRef};

use super::draft::{Alternative, Draft, Setting, is_mid_rule, written_prec};
use super::values::{Values, action_of};

struct Printer<'a> {
    draft: &'a Draft<'a>,
    setting: &'a Setting<'a>,
    values: &'a Values<'a>,
    /// The names of the nonterminals of the original, and of those that are left.
    original: Set<&'a str>,
    left: Set<&'a str>,
}

/// The grammar file.
pub fn print(draft: &Draft, setting: &Setting, values: &Values) -> String {
    let original = setting.file.definitions.iter().map(|one| one.name.text.as_str()).collect();
    let left = draft.ids().iter().map(|&id| draft.definitions[id].name.as_str()).collect();
    let printer = Printer { draft, setting, values, original, left };
    let mut text: String = printer.declarations().iter().map(|line| format!("{line}\n")).collect();
    text += "%%\n";
    text.extend(draft.ids_in_order().into_iter().map(|id| printer.definition(id)));
    if let Some(epilogue) = &setting.file.epilogue {
        text += &format!("%%{}\n", epilogue.text.trim_end());
    }
    text
}

impl Printer<'_> {
    fn declarations(&self) -> Vec<String> {
        let draft = self.draft;
        let is_rewritten = draft.alternatives().any(|one| one.rule().is_none());
        let has_one_type = self.values.are_all_kept();
        let mut lines = Vec::new();
        for declaration in &self.setting.file.declarations {
            match &declaration.kind {
                Directive::Start(_) | Directive::Nonterminal(_) | Directive::Include(_) => {}
                // The epilogue of an included file.
                Directive::Code(code) if code.span == declaration.span => {
                    lines.push(format!("%{{{}%}}", code.text));
                }
                Directive::Expect(_)
                | Directive::ExpectReduceReduce(_)
                | Directive::Message(..)
                    if is_rewritten => {}
                Directive::Define(name, _) if name.text == "api.value.type" && !has_one_type => {}
                Directive::Type(list) => lines.extend(self.token_types(list)),
                Directive::Precedence(_, list) if !self.setting.keeps_precedence => {
                    lines.extend(self.token_types(list));
                }
                _ if self.names_what_is_gone(declaration) => {}
                _ => lines.push(self.setting.source.slice(declaration.span).to_owned()),
            }
        }
        let lists = [
            ("%token", self.undeclared_tokens()),
            ("%nterm", draft.undefined_names()),
            ("%start", draft.start_names_to_declare()),
        ];
        let filled = lists.into_iter().filter(|(_, names)| !names.is_empty());
        lines.extend(filled.map(|(directive, names)| format!("{directive} {}", names.join(" "))));
        let typed =
            draft.ids_in_order().into_iter().filter_map(|id| Some((self.values.ty(id)?, id)));
        for run in typed.collect::<Vec<_>>().chunk_by(|one, other| one.0 == other.0) {
            let names: Vec<&str> =
                run.iter().map(|&(_, id)| &*draft.definitions[id].name).collect();
            lines.push(format!("%type <{}> {}", run[0].0, names.join(" ")));
        }
        lines
    }

    fn is_nonterminal(&self, symbol: &SymbolRef) -> bool {
        symbol.spelling == Spelling::Name && self.original.contains(symbol.text.as_str())
    }

    fn names_what_is_gone(&self, declaration: &Declaration) -> bool {
        let symbols = match &declaration.kind {
            Directive::ExpectUnused(symbols) | Directive::Message(_, symbols) => &symbols[..],
            Directive::Display(symbol, _) => std::slice::from_ref(symbol),
            _ => &[],
        };
        symbols.iter().any(|one| self.is_nonterminal(one) && !self.left.contains(one.text.as_str()))
    }

    /// What a line that is left out says of the types of tokens.
    fn token_types(&self, list: &[Declared]) -> Vec<String> {
        let tokens = &self.draft.grammar.tokens;
        let is_token = |symbol: &SymbolRef| {
            !self.is_nonterminal(symbol)
                && (symbol.spelling != Spelling::Name
                    || tokens.iter().any(|one| one.name == symbol.text))
        };
        let typed = list.iter().filter(|one| is_token(&one.symbol)).filter_map(|one| {
            let name = self.setting.source.slice(one.symbol.span);
            Some(format!("%token <{}> {name}", one.tag.as_ref()?.text))
        });
        typed.collect()
    }

    /// The named tokens in use that no line of the result declares yet.
    fn undeclared_tokens(&self) -> Vec<&str> {
        let lists = self.setting.file.declarations.iter().filter_map(|one| match &one.kind {
            Directive::Token(list) => Some(list),
            Directive::Precedence(_, list) if self.setting.keeps_precedence => Some(list),
            _ => None,
        });
        let named = lists.flatten().filter(|one| one.symbol.spelling == Spelling::Name);
        let declared: Set<&str> = named.map(|one| one.symbol.text.as_str()).collect();
        let used = self.draft.used_tokens().into_iter().filter(|&id| id > TokenId::ERROR);
        let tokens = used.map(|id| &self.draft.grammar.tokens[id]);
        let names =
            tokens.filter(|token| token.spelling == Spelling::Name).map(|token| &*token.name);
        names.filter(|name| !declared.contains(name)).collect()
    }

    fn action(&self, id: NonterminalId, alternative: &Alternative) -> Option<&Action> {
        let rule = alternative.rule().filter(|_| self.values.keeps(id, alternative))?;
        action_of(self.draft.grammar, rule)
    }

    /// A definition for each run of alternatives that have one name for their result.
    fn definition(&self, id: NonterminalId) -> String {
        let name = &self.draft.definitions[id].name;
        let line = |alternative: &Alternative| {
            let action = self.action(id, alternative);
            let is_own =
                |action: &&Action| action.inputs.iter().all(|one| one.name != action.output.name);
            let label =
                action.filter(is_own).map(|action| label(action, &action.output, name, &[]));
            (label.unwrap_or_default(), self.alternative(alternative, action))
        };
        let lines: Vec<_> = self.draft.definitions[id].alternatives.iter().map(line).collect();
        let runs = lines.chunk_by(|one, other| one.0 == other.0).map(|run| {
            let bodies: Vec<&str> = run.iter().map(|(_, body)| body.as_str()).collect();
            format!("{name}{} : {} ;\n", run[0].0, bodies.join("\n| "))
        });
        runs.collect()
    }

    fn symbol(&self, symbol: Symbol) -> &str {
        let name = self.draft.name(symbol);
        if name == "$end" { "YYEOF" } else { name }
    }

    fn alternative(&self, alternative: &Alternative, action: Option<&Action>) -> String {
        let mut words = match action {
            Some(action) => self.elements(alternative, action),
            None => alternative.symbols.iter().map(|&one| self.symbol(one).to_owned()).collect(),
        };
        if words.is_empty() {
            words.push("%empty".to_owned());
        }
        if let Some(token) = written_prec(self.draft, self.setting, alternative) {
            words.push(format!("%prec {}", self.symbol(Symbol::Token(token))));
        }
        words.extend(action.and_then(Action::code).map(|code| format!("{{{}}}", code.text)));
        words.join(" ")
    }

    /// The symbols with their labels, and with the mid-rule actions back in their places.
    fn elements(&self, alternative: &Alternative, action: &Action) -> Vec<String> {
        let grammar = self.draft.grammar;
        let written = alternative.rule().map_or(&[][..], |rule| &grammar.rules[rule].rhs);
        let mid_rule = |symbol: Symbol| {
            let id = symbol.nonterminal().filter(|_| is_mid_rule(grammar, symbol))?;
            // Its rule is numbered shortly before its host.
            let before = (0..alternative.rule()?.index()).rev().map(muskox::grammar::RuleId::new);
            let recipe = before.into_iter().find_map(|rule| {
                grammar.rules[rule].recipe.as_ref().filter(|_| grammar.rules[rule].lhs == id)
            })?;
            Some(&grammar.actions[recipe.action])
        };
        let mid_rules: Vec<&Action> = written.iter().filter_map(|&one| mid_rule(one)).collect();
        let mut symbols = alternative.symbols.iter();
        let element = |(&symbol, input): (&Symbol, &Input)| {
            let text = match mid_rule(symbol).and_then(Action::code) {
                Some(code) => {
                    let tag = grammar.ty(symbol).map(|ty| format!("<{ty}>"));
                    format!("{}{{{}}}", tag.unwrap_or_default(), code.text)
                }
                None => symbols.next().map_or("", |&symbol| self.symbol(symbol)).to_owned(),
            };
            let label = label(action, input, &text, &mid_rules);
            text + &label
        };
        written.iter().zip(&action.inputs).map(element).collect()
    }
}

/// `[name]`, where code may call `input` by a name other than the one that is `printed` for it.
fn label(action: &Action, input: &Input, printed: &str, mid_rules: &[&Action]) -> String {
    let codes = || mid_rules.iter().chain([&action]).filter_map(|action| action.code());
    let is_used = |name: &&String| {
        let mentions = ["$", "@", "$[", "@[", ">"].map(|sigil| format!("{sigil}{name}"));
        codes().any(|code| {
            mentions.iter().any(|mention| code.text.contains(mention))
                || (input.is_labelled && muskox::syntax::host::mentions(&code.text, name))
        })
    };
    let name =
        input.name.as_ref().filter(|name| input.is_labelled || *name != printed).filter(is_used);
    name.map_or(String::new(), |name| format!("[{name}]"))
}
