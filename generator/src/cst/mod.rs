//! What a grammar's lossless tree looks like: its kinds, its typed views, and what each rule does to it.
//!
//! With `sum : sum[left] '+' term[right] | term` and `term : NUM | '(' sum ')'`:
//!
//! | Alternative | Leaves | Fields |
//! |---|---|---|
//! | `sum '+' term` | A node of the kind `SumPlus` | `left`, `plus_token`, `right` |
//! | `term` | The node of its symbol | |
//! | `NUM` | `TermNum` | `num` |
//! | `'(' sum ')'` | `TermLParen` | `l_paren_token`, `sum`, `r_paren_token` |
//!
//! So the view `Term` is an enum of two kinds, and `Sum` one of all three.
//!
//! `helpers` finds the rules that leave no node, `outcomes` decides for each alternative, `kinds` finds
//! the nodes and the views, `fields` their children, and `names` what Rust calls them all.
//! `runtime/src/cst/shapes.rs` has the format.
//!
//! # Invariants
//! - The tree does not depend on whether `x?` and `x*` have been inlined to avoid a conflict.
//! - A start symbol that is no helper always leaves exactly one node.

mod fields;
mod helpers;
mod kinds;
mod names;
mod outcomes;
mod variants;

use muskox_runtime::format_2::Stamp;
use muskox_runtime::internal::{Field, NONE};

use crate::collect::CollectVec;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Grammar, Implied, RuleId, Symbol};
use crate::index::index_type;
use crate::source::Span;
use crate::syntax::File;

index_type! {
    /// A kind of node.
    KindId
}

index_type! {
    /// The view of a rule.
    ViewId
}

/// The kinds after the tokens and before the nodes, as [`Schema::kind_name`] spells them.
pub const OTHER_LEAVES: [&str; 3] = ["$invalid", "$whitespace", "$comment"];

/// A kind of node.
pub struct Kind {
    /// Its `%node`, or else its rule's name.
    pub name: String,
    /// The name of its struct.
    pub identifier: String,
    /// What follows `enter_` and `leave_` in the visitor.
    pub method: String,
    /// What tells it from the other alternatives of its view, if it has no name of its own.
    pub variant: Option<(ViewId, String)>,
    /// The rules that make it.
    pub rules: Vec<RuleId>,
    /// Its children.
    pub accessors: Vec<Accessor>,
}

/// The nodes that a rule of the file can leave.
pub struct View {
    /// The rule's name.
    pub name: String,
    /// Its first definition.
    pub span: Span,
    /// The name of its type. That may be the struct of its only kind.
    pub identifier: String,
    /// In rising order.
    pub kinds: Vec<KindId>,
}

/// The children that have one field.
pub struct Accessor {
    /// In snake case.
    pub name: String,
    /// The name of its method.
    pub method: String,
    /// The field.
    pub field: Field,
    /// How many there are.
    pub count: Count,
    /// A view that fits them all.
    pub view: Option<ViewId>,
}

/// How many children have a field.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Count {
    /// Exactly one.
    One,
    /// One or none.
    Optional,
    /// Any number.
    Many,
}

/// What a rule does to the tree. The fields are those of the runtime's `Shape`.
#[derive(Clone)]
#[allow(missing_docs)]
pub struct Shape {
    pub kind: u16,
    pub passed: u16,
    pub stamps: Vec<Stamp>,
}

/// A grammar's lossless tree.
pub struct Schema {
    /// The kinds of nodes.
    pub kinds: Vec<Kind>,
    /// One for each rule of the file that is no helper.
    pub views: Vec<View>,
    /// By token, its variant of `SyntaxKind`.
    pub token_kinds: Vec<String>,
    /// One for each name that has had to give way.
    pub notes: Vec<Diagnostic>,
    /// By rule.
    pub shapes: Vec<Shape>,
    /// As in the runtime's `Shapes`.
    pub roots: Vec<u16>,
    /// The same.
    pub tokens: Vec<u16>,
    /// The same.
    pub layout: [u16; 5],
}

impl Schema {
    /// The schema of `grammar`, which is made from `file`.
    pub fn new(file: &File, grammar: &Grammar) -> Result<Self, Diagnostic> {
        let is_helper = helpers::find(file, grammar)?;
        let outcomes = outcomes::Outcomes::new(grammar, is_helper);
        let mut named = kinds::Kinds::new(grammar, &outcomes)?;
        let fields::Fields { of_tokens, stamps, names } =
            fields::describe(grammar, &outcomes, &mut named);
        let first_node = grammar.tokens.len() + OTHER_LEAVES.len();
        let longest = grammar.rules.iter().map(|rule| rule.rhs.len()).max().unwrap_or(0);
        if longest.max(first_node + named.kinds.len()) >= usize::from(NONE) || names > Field::NAMES
        {
            let message = "this grammar is too large for a lossless tree";
            let note = format!("it can have {NONE} kinds, and {} names of children", Field::NAMES);
            return Err(Diagnostic::error(Code::Limit, message).note(note));
        }
        let number =
            |kind: Option<KindId>| kind.map_or(NONE, |it| (first_node + it.index()) as u16);
        let mut shapes = Vec::new();
        for (rule, stamps) in grammar.rule_ids().zip(stamps) {
            let passed = outcomes.of_rule[rule].passed.map_or(NONE, |position| position as u16);
            shapes.push(Shape { kind: number(named.of_rule[rule]), passed, stamps });
        }
        let roots =
            grammar.starts.iter().map(|start| number(named.of_rule[start.rule])).collect_vec();
        let layout = Implied::ALL.map(|role| {
            let lexicon = grammar.lexicon.as_ref();
            let token = lexicon.and_then(|it| it.rules[it.implied(role)?].token);
            token.map_or(NONE, |token| token.0 as u16)
        });
        let mut names = names::Names::new(grammar);
        names.name_types(&mut named, &outcomes);
        names.name_methods(&mut named.kinds);
        Ok(Self {
            token_kinds: names.name_tokens(&named.kinds),
            notes: names.notes,
            kinds: named.kinds,
            views: named.views,
            shapes,
            roots,
            tokens: of_tokens,
            layout,
        })
    }

    /// Whether reducing `rule` leaves the tree as it is, and chooses no reading.
    pub fn is_silent(&self, grammar: &Grammar, rule: RuleId) -> bool {
        let Shape { kind, stamps, .. } = &self.shapes[rule];
        // Under GLR, to bypass a rule of one token can cost all the others their bypass.
        let is_token = matches!(grammar.rules[rule].rhs[..], [Symbol::Token(_)]);
        *kind == NONE && stamps.is_empty() && grammar.rules[rule].dprec == 0 && !is_token
    }

    /// The name of the kind that the runtime numbers `raw`.
    pub fn kind_name<'a>(&'a self, grammar: &'a Grammar, raw: usize) -> &'a str {
        match raw.checked_sub(grammar.tokens.len()) {
            None => &grammar.tokens[raw].name,
            Some(other) if other < OTHER_LEAVES.len() => OTHER_LEAVES[other],
            Some(other) => &self.kinds[other - OTHER_LEAVES.len()].name,
        }
    }
}
