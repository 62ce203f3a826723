//! The grammar that every later stage reads.

use std::rc::Rc;

use super::action::{Action, Recipe, Type};
use super::lexicon::Lexicon;
use super::settings::Settings;
use super::symbols::Symbols;
use crate::collect::CollectVec;
use crate::index::index_type;
use crate::source::Span;
use crate::syntax::{Associativity, Host, Spelling, SymbolRef, Text, quote_string};
use crate::token_set::{TokenId, TokenSet};

index_type! {
    /// A nonterminal. 0 is `$accept`.
    NonterminalId
}

index_type! {
    /// A rule, by the number that users see. 0 is the added start rule; the file's rules follow in
    /// order, and after them those that sugar expands to.
    RuleId
}

impl NonterminalId {
    /// The left side of the added start rules.
    pub const ACCEPT: NonterminalId = NonterminalId(0);
}

/// A token or a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A terminal.
    Token(TokenId),
    /// A nonterminal.
    Nonterminal(NonterminalId),
}

impl Symbol {
    /// The token, if it is one.
    #[inline(always)]
    pub fn token(self) -> Option<TokenId> {
        if let Symbol::Token(token) = self { Some(token) } else { None }
    }

    /// The nonterminal, if it is one.
    #[inline(always)]
    pub fn nonterminal(self) -> Option<NonterminalId> {
        if let Symbol::Nonterminal(nonterminal) = self { Some(nonterminal) } else { None }
    }
}

/// What a precedence line says of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// The line's number, from 1. Higher binds tighter.
    pub level: u32,
    /// What a tie means.
    pub associativity: Associativity,
    /// The token in that line.
    pub span: Span,
}

/// A terminal.
#[derive(Clone, Debug)]
pub struct Token {
    /// As declared: `NUM`, `'+'`, `"=="`, `$end`.
    pub name: String,
    /// The form of `name`.
    pub spelling: Spelling,
    /// The decoded text of its literal or alias.
    pub literal: Option<String>,
    /// Its first mention.
    pub span: Span,
    /// The type of its value.
    pub ty: Option<Type>,
    /// From `%left` and its like.
    pub precedence: Option<Precedence>,
    /// Whether a `/pattern/` is declared for it, which makes an alias only its description.
    pub has_pattern: bool,
    /// From `%display`.
    pub display: Option<String>,
    /// From `=> { pattern }`.
    pub mapping: Option<Text>,
    /// From `%fallback`: what it is read as where it cannot stand itself.
    pub fallback: Option<TokenId>,
    /// From `%insert`: its value when recovery makes it up.
    pub inserted_value: Option<Text>,
    /// From `%insert-cost`; 0 forbids insertion.
    pub insert_cost: u8,
    /// From `%delete-cost`; 0 forbids deletion.
    pub delete_cost: u8,
    /// From `%sync`.
    pub synchronises: bool,
    /// From `%expect-unused`.
    pub may_be_unused: bool,
}

/// Where a nonterminal comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// `$accept`
    Accept,
    /// A rule of the file.
    Written,
    /// A mid-rule action, named `$@1`, `$@2` and so on as in Bison.
    MidRule,
    /// A repetition or a use of a parameterised rule, named as it was written: `arg*`, `list(arg)`.
    Instance,
    /// An instance from the standard library that is not recursive, such as `arg?` or `arg*`. It is
    /// inlined where that removes a conflict.
    Sugar,
}

/// A nonterminal.
#[derive(Clone, Debug)]
pub struct Nonterminal {
    /// Its name; see [`Origin`].
    pub name: String,
    /// Where it comes from.
    pub origin: Origin,
    /// For a rule without parameters that depends on flags, its instance without any flag.
    pub unflagged: Option<NonterminalId>,
    /// Its first definition, or for an instance its first use.
    pub span: Span,
    /// The type of its value.
    pub ty: Option<Type>,
    /// Its useful rules, in order. [`Grammar::rules`] has the useless ones too.
    pub rules: Vec<RuleId>,
    /// It derives some sequence of tokens.
    pub productive: bool,
    /// It is productive, and productive rules lead to it from a start symbol.
    pub useful: bool,
    /// From `%display`.
    pub display: Option<String>,
    /// From `%expect-unused`.
    pub may_be_unused: bool,
}

impl Nonterminal {
    /// Its name without arguments and flags.
    pub fn definition_name(&self) -> &str {
        let end = self.name.find(['(', '<']).filter(|_| self.origin == Origin::Instance);
        &self.name[..end.unwrap_or(self.name.len())]
    }

    /// Whether its definitions in the file stand for it alone, so that a fix can rewrite them.
    pub fn is_editable(&self) -> bool {
        self.origin == Origin::Written && self.unflagged.is_none()
    }
}

/// `lhs : rhs`
#[derive(Clone, Debug)]
pub struct Rule {
    /// The left side.
    pub lhs: NonterminalId,
    /// From `%node`.
    pub node: Option<Text>,
    /// The right side. In an added start rule it is the start symbol alone, without `$end`.
    pub rhs: Vec<Symbol>,
    /// Where each symbol of `rhs` was written.
    pub rhs_spans: Vec<Span>,
    /// The alternative without its final action; for a mid-rule action, the action; for a rule of
    /// the standard library, the use that asked for it.
    pub span: Span,
    /// The token whose precedence the rule takes: its `%prec`, or else its last.
    pub precedence_token: Option<TokenId>,
    /// The token after `%prec`, if that is written.
    pub prec_span: Option<Span>,
    /// `span` is an alternative of the file that stands for this rule alone, so an edit there
    /// changes this rule and no other.
    pub verbatim: bool,
    /// `%expect` inside the rule.
    pub expect: Option<usize>,
    /// `%expect-rr` inside the rule.
    pub expect_reduce_reduce: Option<usize>,
    /// `%dprec`, or 0.
    pub dprec: u32,
    /// The function of `%merge`.
    pub merge: Option<Text>,
    /// How its value is made. The added start rules have none.
    pub recipe: Option<Rc<Recipe>>,
    /// For a mid-rule action that can read them, the symbols before it.
    pub context: Vec<Symbol>,
    /// It takes part in some derivation of a sentence. Tables hold only useful rules.
    pub useful: bool,
}

/// A start symbol.
#[derive(Clone, Copy, Debug)]
pub struct Start {
    /// The symbol.
    pub symbol: Symbol,
    /// `$accept : symbol`. The first start symbol has rule 0, and the others the last rules.
    pub rule: RuleId,
}

/// `%message "text" example`
#[derive(Clone, Debug)]
pub struct Message {
    /// What to tell the user.
    pub text: Text,
    /// An input that goes wrong at its last symbol.
    pub example: Vec<(Symbol, Span)>,
}

/// A context-free grammar with all that the file says about its symbols.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// Indexed by [`TokenId`].
    pub tokens: Vec<Token>,
    /// Indexed by [`NonterminalId`].
    pub nonterminals: Vec<Nonterminal>,
    /// Indexed by [`RuleId`].
    pub rules: Vec<Rule>,
    /// At least one.
    pub starts: Vec<Start>,
    /// Indexed by [`ActionId`](super::ActionId).
    pub actions: Vec<Action>,
    /// The built-in lexer, if there is one.
    pub lexicon: Option<Lexicon>,
    /// The author's own error messages.
    pub messages: Vec<Message>,
    /// What the directives choose.
    pub settings: Settings,
    /// The language of the actions.
    pub host: Host,
    /// The file is written for grmtools.
    pub is_grmtools: bool,
    /// Some rule has the type that its alternatives pass on.
    pub has_inferred_types: bool,
    /// What each name of the file stands for.
    pub(super) symbols: Rc<Symbols>,
}

impl Grammar {
    /// Every token.
    pub fn token_ids(&self) -> impl DoubleEndedIterator<Item = TokenId> + use<> {
        (0..self.tokens.len()).map(TokenId::new)
    }

    /// Every nonterminal but `$accept`.
    pub fn nonterminal_ids(&self) -> impl DoubleEndedIterator<Item = NonterminalId> + use<> {
        (1..self.nonterminals.len()).map(NonterminalId::new)
    }

    /// Every rule, also the added and the useless ones.
    pub fn rule_ids(&self) -> impl DoubleEndedIterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId::new)
    }

    /// The useful rules, with the added start rules.
    pub fn useful_rules(&self) -> impl Iterator<Item = (RuleId, &Rule)> {
        self.rule_ids().zip(&self.rules).filter(|(_, rule)| rule.useful)
    }

    /// An empty set with room for this grammar's tokens.
    pub fn empty_set(&self) -> TokenSet {
        TokenSet::new(self.tokens.len())
    }

    /// `$end` and the tokens that stand in useful rules.
    pub fn used_tokens(&self) -> TokenSet {
        let mut used = self.empty_set();
        used.insert(TokenId::END);
        for (_, rule) in self.useful_rules() {
            for token in rule.rhs.iter().filter_map(|symbol| symbol.token()) {
                used.insert(token);
            }
        }
        used
    }

    /// The symbol that `written` stands for outside a rule with parameters.
    pub fn symbol(&self, written: &SymbolRef) -> Option<Symbol> {
        self.symbols.find(written)
    }

    /// A symbol's name, as JSON and reports spell it.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => &self.tokens[token].name,
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal].name,
        }
    }

    /// The rule of the file that `id` is, whichever flags are set in it.
    pub fn written(&self, id: NonterminalId) -> &Nonterminal {
        &self.nonterminals[self.nonterminals[id].unflagged.unwrap_or(id)]
    }

    /// The names of `symbols`, with spaces between.
    pub fn names(&self, symbols: &[Symbol]) -> String {
        symbols.iter().map(|&symbol| self.name(symbol)).collect_vec().join(" ")
    }

    /// The type of a symbol's value.
    pub fn ty(&self, symbol: Symbol) -> Option<&Type> {
        match symbol {
            Symbol::Token(token) => self.tokens[token].ty.as_ref(),
            Symbol::Nonterminal(nonterminal) => self.nonterminals[nonterminal].ty.as_ref(),
        }
    }

    /// Whether `symbol` stands for a mid-rule action.
    pub fn is_mid_rule(&self, symbol: Symbol) -> bool {
        symbol.nonterminal().is_some_and(|id| self.nonterminals[id].origin == Origin::MidRule)
    }

    /// Whether the standard library has the rule. Its span is then that of its first use.
    pub fn is_from_library(&self, rule: RuleId) -> bool {
        let (rule, lhs) = (&self.rules[rule], &self.nonterminals[self.rules[rule].lhs]);
        matches!(lhs.origin, Origin::Instance | Origin::Sugar) && rule.span == lhs.span
    }

    /// A rule's precedence.
    pub fn precedence(&self, rule: RuleId) -> Option<Precedence> {
        self.tokens[self.rules[rule].precedence_token?].precedence
    }

    /// `expr: expr '+' expr`, or `opt: %empty`.
    pub fn rule_text(&self, rule: RuleId) -> String {
        let rule = &self.rules[rule];
        let rhs = if rule.rhs.is_empty() { "%empty".to_owned() } else { self.names(&rule.rhs) };
        format!("{}: {rhs}", self.nonterminals[rule.lhs].name)
    }

    /// Each way to spell a token on the command line. Declared names come last, so that they win
    /// when the pairs are collected into a map.
    pub fn token_spellings(&self) -> Vec<(String, TokenId)> {
        let tokens = || self.token_ids().zip(&self.tokens).filter(|(id, _)| *id != TokenId::ERROR);
        let mut spellings = Vec::new();
        for (id, token) in tokens() {
            if let Some(literal) = &token.literal {
                spellings.extend([(literal.clone(), id), (quote_string(literal), id)]);
            }
        }
        spellings.extend(tokens().map(|(id, token)| (token.name.clone(), id)));
        spellings
    }
}
