//! A grammar without its actions, and the checksum that stands in for them.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use muskox::diagnostic::Diagnostics;
use muskox::grammar::{self, Grammar, Rule, RuleId, Symbol, TokenId};
use muskox::source::Source;
use muskox::syntax::{self, Associativity};
use protocol::Kind;

use crate::files;

/// A lambda for SQL. It begins as `( name )` and `( name, name )` do, which real queries have now and then.
const LAMBDA: &str = "c_expr : '(' name_list ')' EQUALS_GREATER Iconst ;";

/// Names, numbers and strings carry a value, as in a real parser. These are their spellings.
const VALUED: [&str; 15] = [
    "TYPENAME",
    "ID",
    "STRING",
    "NUMBER",
    "NAME",
    "NUMERAL",
    "SHORT_STR",
    "LONG_STR",
    "IDENT",
    "SCONST",
    "ICONST",
    "FCONST",
    "Op",
    "IDENTIFIER",
    "STRING_LITERAL",
];

pub struct Language {
    /// Names its files, and the contestants' feature.
    pub name: &'static str,
    pub grammar: Grammar,
    acts_on_unit_rules: bool,
}

impl Language {
    /// A name that ends in `-all` has an action on every rule, and one in `-glr` has `%glr-parser`.
    pub fn load(name: &'static str) -> Result<Self> {
        let path = match name.trim_end_matches("-all").trim_end_matches("-glr") {
            "large" => files::bench("grammars/operators.y"),
            "cxx" => files::shared_grammar("cxx_types_glr"),
            "lua" => files::shared_grammar("lua53"),
            "sql" => files::shared_grammar("postgresql"),
            "java" => files::shared_grammar("java7"),
            own => files::bench(&format!("grammars/{own}.y")),
        };
        let mut text = files::read(&path)?;
        if name == "sql-glr" {
            // The last rule, so that the others keep their numbers and the checksums agree.
            let end = text.match_indices("\n%%").nth(1).map_or(text.len(), |(at, _)| at);
            text.insert_str(end, &format!("\n{LAMBDA}\n"));
        }
        text.insert_str(0, if name.ends_with("-glr") { "%glr-parser\n" } else { "" });
        let source = Source::new(name.to_owned(), &text);
        let mut diagnostics = Diagnostics::default();
        let file = syntax::parse(&source, &mut diagnostics);
        let grammar = grammar::lower(&file, &[], &mut diagnostics)
            .and_then(|grammar| diagnostics.check().map(|()| grammar))
            .map_err(|_| anyhow!("{} has faults", path.display()))?;
        Ok(Self { name, grammar, acts_on_unit_rules: name.ends_with("-all") })
    }

    /// The tokens but `$end` and `error`.
    pub fn tokens(&self) -> impl Iterator<Item = TokenId> {
        self.grammar.token_ids().skip(2)
    }

    /// The tokens that stand in some rule.
    pub fn used_kinds(&self) -> Vec<Kind> {
        let used = self.grammar.used_tokens();
        self.tokens().filter(|&token| used.contains(token)).map(|token| token.0 as Kind).collect()
    }

    /// The useful rules in order, but for the added one and those with `error`.
    pub fn rules(&self) -> impl Iterator<Item = (RuleId, &Rule)> {
        self.grammar
            .useful_rules()
            .skip(1)
            .filter(|(_, rule)| !rule.rhs.contains(&Symbol::Token(TokenId::ERROR)))
    }

    pub fn start(&self) -> Symbol {
        self.grammar.starts[0].symbol
    }

    /// A name that every tool takes: `T12_WHILE` or `n7`.
    pub fn identifier(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Token(token) => {
                let letters = self.grammar.name(symbol).replace(|c: char| !c.is_alphanumeric(), "");
                format!("T{}_{letters}", token.0)
            }
            Symbol::Nonterminal(nonterminal) => format!("n{}", nonterminal.0),
        }
    }

    pub fn token_name(&self, token: TokenId) -> String {
        self.identifier(Symbol::Token(token))
    }

    pub fn has_value(&self, symbol: Symbol) -> bool {
        symbol.token().is_none() || VALUED.contains(&self.grammar.name(symbol).trim_matches('"'))
    }

    /// The positions in a rule that have a value, or `None` for a rule that needs no action.
    pub fn operands(&self, rule: &Rule) -> Option<Vec<usize>> {
        let is_unit = matches!(rule.rhs[..], [Symbol::Nonterminal(_)]);
        (self.acts_on_unit_rules || !is_unit)
            .then(|| (0..rule.rhs.len()).filter(|&at| self.has_value(rule.rhs[at])).collect())
    }

    /// A rule's action: its number, and then each of its values, folded with the function `mix`, and
    /// last `seal`.
    pub fn checksum(
        &self,
        id: RuleId,
        mix: &str,
        value: impl Fn(usize) -> String,
    ) -> Option<String> {
        let operands = self.operands(&self.grammar.rules[id])?.into_iter();
        let sum = operands.fold(id.0.to_string(), |sum, at| format!("{mix}({sum}, {})", value(at)));
        Some(format!("seal({id}, {sum})"))
    }

    /// The token whose precedence a rule has, if it has any.
    pub fn precedence_token(&self, id: RuleId) -> Option<TokenId> {
        self.grammar.precedence(id).and(self.grammar.rules[id].precedence_token)
    }

    /// The precedence lines, loosest first.
    pub fn precedence_lines(&self) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for token in self.tokens() {
            let Some(precedence) = self.grammar.tokens[token].precedence else { continue };
            lines.resize(lines.len().max(precedence.level as usize), String::new());
            let line = &mut lines[precedence.level as usize - 1];
            if line.is_empty() {
                line.push_str(match precedence.associativity {
                    Associativity::Left => "%left",
                    Associativity::Right => "%right",
                    Associativity::NonAssociative | Associativity::Unspecified => "%nonassoc",
                });
            }
            line.push_str(&format!(" {}", self.token_name(token)));
        }
        lines
    }

    /// Reads a file with an input on each line, spelled as for `muskox parse --batch`.
    pub fn read_inputs(&self, path: &Path) -> Result<Vec<Vec<Kind>>> {
        self.spell(&files::read(path)?)
    }

    /// The inputs on the lines of `text`.
    pub fn spell(&self, text: &str) -> Result<Vec<Vec<Kind>>> {
        let kinds: HashMap<String, TokenId> = self.grammar.token_spellings().into_iter().collect();
        let kind = |word| {
            kinds.get(word).map(|token| token.0 as Kind).with_context(|| format!("no token {word}"))
        };
        text.lines().map(|line| line.split_whitespace().map(kind).collect()).collect()
    }
}
