//! What the analysis knows of one symbol: its type, its precedence, its sets and an example.

use muskox::conflict::{Shortest, Step};
use muskox::diagnostic::Diagnostics;
use muskox::grammar::{self, Grammar, NonterminalId, Sets, Symbol, TokenId, TokenSet, Type};
use muskox::source::Span;
use muskox::syntax::{
    Alternative, Definition, Directive, Element, File, Spelling, SymbolRef, Term, Text,
};

use super::Snapshot;
use super::markdown::code;

/// How many tokens of a set or of an example are shown.
const MAX_TOKENS: usize = 40;

/// A grammar, which may be faulty.
pub(super) struct Model {
    grammar: Grammar,
    sets: Sets,
}

impl Model {
    fn new(mut file: File, features: &[String]) -> Option<Self> {
        file.configure(features);
        let grammar = grammar::lower(&file, &[], &mut Diagnostics::errors_only()).ok()?;
        Some(Self { sets: Sets::new(&grammar), grammar })
    }

    fn tokens(&self, tokens: impl Iterator<Item = TokenId>) -> Vec<String> {
        let names: Vec<&str> = tokens.map(|token| &*self.grammar.tokens[token].name).collect();
        let shown = names[..names.len().min(MAX_TOKENS)].join(" ");
        let rest =
            (names.len() > MAX_TOKENS).then(|| format!("and {} more", names.len() - MAX_TOKENS));
        (!names.is_empty()).then(|| code(&shown)).into_iter().chain(rest).collect()
    }

    fn set(&self, title: &str, set: &TokenSet) -> String {
        let words = self.tokens(set.iter());
        format!("{title}: {}", if words.is_empty() { "none".to_owned() } else { words.join(" ") })
    }

    /// Nullable, FIRST, FOLLOW if it is wanted, and a shortest sentence.
    fn derivations(&self, id: NonterminalId, has_follow: bool) -> Vec<String> {
        let Self { grammar, sets } = self;
        if !grammar.nonterminals[id].productive {
            return vec!["It derives no sequence of tokens".to_owned()];
        }
        let nullable = if sets.nullable[id] { "yes" } else { "no" };
        let mut lines = vec![format!("Nullable: {nullable}"), self.set("FIRST", &sets.first[id])];
        lines.extend(has_follow.then(|| self.set("FOLLOW", &sets.follow(grammar)[id])));
        let steps = Shortest::new(grammar, sets).derive(Symbol::Nonterminal(id));
        let leaves = steps
            .iter()
            .filter_map(|step| if let Step::Leaf(it) = step { Some(it.token()) } else { None });
        if let Some(tokens) = leaves.collect::<Option<Vec<_>>>() {
            let words = self.tokens(tokens.into_iter());
            let example =
                if words.is_empty() { "the empty input".to_owned() } else { words.join(" ") };
            lines.push(format!("Shortest example: {example}"));
        }
        lines
    }

    fn precedence(&self, token: TokenId) -> Option<String> {
        let own = self.grammar.tokens[token].precedence?;
        let levels =
            self.grammar.tokens.iter().filter_map(|it| Some(it.precedence?.level)).max()?;
        let directive = own.associativity.directive();
        Some(format!(
            "Precedence: `{directive}`, level {} of {levels}, where {levels} binds tightest",
            own.level
        ))
    }
}

impl Snapshot {
    fn model(&self) -> Option<&Model> {
        self.model.get_or_init(|| Model::new(self.file.clone(), &self.features)).as_ref()
    }

    /// The type of a symbol's value, declared or inferred.
    pub(super) fn type_of(&self, symbol: &SymbolRef) -> Option<String> {
        let grammar = &self.model()?.grammar;
        grammar
            .ty(grammar.symbol(symbol)?)
            .filter(|&ty| *ty != Type::unknown())
            .map(Type::to_string)
    }

    /// The same for what stands at `span` in an alternative, or has its label there.
    pub(super) fn type_at(&self, span: Span) -> Option<String> {
        let inputs = self.model()?.grammar.actions.iter().flat_map(|action| &action.inputs);
        let mut types = inputs.filter(|input| input.span == span).map(|input| input.ty.as_ref());
        let first = types.next()??;
        (types.all(|ty| ty == Some(first)) && *first != Type::unknown()).then(|| first.to_string())
    }

    /// A line for each fact about `symbol`.
    pub(super) fn facts(&self, symbol: &SymbolRef) -> Vec<String> {
        let mut lines =
            Vec::from_iter(self.type_of(symbol).map(|ty| format!("Type: {}", code(&ty))));
        let Some(model) = self.model() else { return lines };
        match model.grammar.symbol(symbol) {
            Some(Symbol::Token(token)) => lines.extend(model.precedence(token)),
            Some(Symbol::Nonterminal(id)) if model.grammar.nonterminals[id].useful => {
                lines.extend(model.derivations(id, true));
            }
            known if self.rules_of(&symbol.text).any(|rule| rule.parameters.is_empty()) => {
                let alone = Model::new(starting_with(self.file.clone(), symbol), &self.features);
                let start = alone
                    .as_ref()
                    .and_then(|it| Some((it, it.grammar.starts[0].symbol.nonterminal()?)));
                lines
                    .extend(start.into_iter().flat_map(|(model, id)| model.derivations(id, false)));
                lines.extend(known.map(|_| "No sentence of the grammar uses it".to_owned()));
            }
            _ => {}
        }
        lines
    }
}

/// `file` with a new start symbol that is just `symbol`. That gives sets to a rule which is inline, or
/// which nothing uses yet.
fn starting_with(mut file: File, symbol: &SymbolRef) -> File {
    file.declarations.retain(|declaration| !matches!(declaration.kind, Directive::Start(_)));
    let span = Span::default();
    let used = SymbolRef { spelling: Spelling::Name, text: symbol.text.clone(), span };
    let elements = vec![Element { term: Term::Symbol(used), label: None, span }];
    let alternatives = vec![Alternative { elements, ..Alternative::default() }];
    let name = Text { text: "$start".to_owned(), span };
    file.definitions.insert(0, Definition { name, alternatives, ..Definition::default() });
    file
}
