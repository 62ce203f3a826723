//! The Rust names of kinds, views and accessors, and a note for each that is not the expected one.

use muskox_runtime::internal::Field;

use super::kinds::Kinds;
use super::outcomes::Outcomes;
use super::{Kind, KindId, ViewId, variants};
use crate::collect::CollectVec;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Grammar, TokenId};
use crate::naming::{self, Namer, camel_case, literal_name, member_name};
use crate::source::Span;
use crate::syntax::{Spelling, host};

/// The other names in the module of the views, and the kinds that are no nodes.
const RESERVED: &str =
    "ALL Self SyntaxKind SyntaxNode View Visitor Error Invalid Whitespace Comment";

/// The same in `SyntaxKind`.
const NO_TOKENS: &str = "ALL name literal Error Invalid Whitespace Comment";

/// An accessor cannot have these names, or would hide a method of its node by them.
const NO_ACCESSORS: &str = "self super crate cast syntax clone tree kind role is_leaf is_comment \
has_errors span text bytes parent ancestors children first_child last_child next_sibling \
previous_sibling descendants leaves walk leading_comments trailing_comments";

const BY_NODE: &str = "choose a name with `%node` in the alternative";

pub(super) struct Names<'a> {
    grammar: &'a Grammar,
    pub notes: Vec<Diagnostic>,
}

impl<'a> Names<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        Self { grammar, notes: Vec::new() }
    }

    /// Tells the author if `what` at `span` does not get the name that they would guess.
    fn note(&mut self, what: &str, [wanted, given]: [&str; 2], span: Span, help: &str) {
        if wanted != given {
            let message = format!("`{wanted}` is taken, so {what} is `{given}`");
            self.notes.push(Diagnostic::remark(Code::NameTaken, message).at(span).note(help));
        }
    }

    fn place(&self, kind: &Kind) -> Span {
        let rule = &self.grammar.rules[kind.rules[0]];
        rule.node.as_ref().map_or(rule.span, |name| name.span)
    }

    /// A `%node` keeps its name before a rule does, and a rule before an alternative without a name.
    pub fn name_types(&mut self, Kinds { kinds, views, .. }: &mut Kinds, outcomes: &Outcomes) {
        let mut namer = Namer::default();
        let mut fresh = |name: &str, prefix: &str| {
            let name = if is_among(name, RESERVED) { format!("{name}Node") } else { name.into() };
            namer.fresh(&if namer.has(&name) { format!("{prefix}{name}") } else { name })
        };
        let mut unnamed = vec![Vec::new(); views.len()];
        for (place, kind) in kinds.iter_mut().enumerate() {
            if let Some((view, _)) = kind.variant {
                unnamed[view].push(KindId::new(place));
                continue;
            }
            let wanted = type_name(&kind.name);
            kind.identifier = fresh(&wanted, "");
            self.note("this node", [&wanted, &kind.identifier], self.place(kind), BY_NODE);
        }
        for (view, unnamed) in views.iter_mut().zip(&mut unnamed) {
            let wanted = type_name(&view.name);
            view.identifier = match view.kinds[..] {
                [only] if kinds[only].identifier == wanted => wanted.clone(),
                _ => fresh(&wanted, "Any"),
            };
            let is_struct = view.kinds.len() == 1 && *unnamed == view.kinds;
            if is_struct {
                kinds[unnamed.remove(0)].identifier = view.identifier.clone();
            }
            if !view.kinds.is_empty() {
                let help =
                    if is_struct { BY_NODE } else { "rename the rule, or what has its name" };
                self.note("the view of this rule", [&wanted, &view.identifier], view.span, help);
            }
        }
        for (place, unnamed) in unnamed.iter().enumerate() {
            let rules = unnamed.iter().map(|&kind| kinds[kind].rules[0]).collect_vec();
            for (&kind, variant) in
                unnamed.iter().zip(variants::names(self.grammar, outcomes, &rules))
            {
                let (kind, wanted) = (&mut kinds[kind], type_name(&views[place].name) + &variant);
                kind.identifier = fresh(&wanted, "");
                kind.variant = Some((ViewId::new(place), variant));
                self.note("this node", [&wanted, &kind.identifier], self.place(kind), BY_NODE);
            }
        }
    }

    /// Names the accessors of each kind, and its methods in the visitor.
    pub fn name_methods(&mut self, kinds: &mut [Kind]) {
        let mut visitor = Namer::default();
        for kind in kinds {
            let (span, wanted) = (self.place(kind), member_name(&kind.identifier));
            kind.method = visitor.fresh(&wanted);
            let names = [format!("enter_{wanted}"), format!("enter_{}", kind.method)];
            self.note("the visitor's method for this", [&names[0], &names[1]], span, BY_NODE);
            let mut namer = Namer::default();
            // A name in brackets is the author's choice, so it is served first.
            for is_label in [true, false] {
                for accessor in &mut kind.accessors {
                    if (accessor.field.rank() == Field::LABEL) != is_label {
                        continue;
                    }
                    let wanted = naming::identifier(&accessor.name);
                    let underscore = if is_among(&wanted, NO_ACCESSORS) { "_" } else { "" };
                    let name = namer.fresh(&format!("{wanted}{underscore}"));
                    let what = format!("an accessor of `{}`", kind.identifier);
                    let help = "choose a name in brackets after the symbol: `symbol[name]`";
                    self.note(&what, [&wanted, &name], span, help);
                    accessor.method =
                        if host::is_keyword(&name) { format!("r#{name}") } else { name };
                }
            }
        }
    }

    /// The variant of `SyntaxKind` for each token. A literal always ends in `Token`, so that no new rule
    /// takes its name.
    pub fn name_tokens(&mut self, kinds: &[Kind]) -> Vec<String> {
        let (grammar, mut namer) = (self.grammar, Namer::default());
        NO_TOKENS.split(' ').for_each(|name| _ = namer.fresh(name));
        kinds.iter().for_each(|kind| _ = namer.fresh(&kind.identifier));
        let mut names = naming::variants(grammar);
        for is_named in [true, false] {
            for (id, token) in grammar.token_ids().zip(&grammar.tokens) {
                if id == TokenId::ERROR || (token.spelling == Spelling::Name) != is_named {
                    continue;
                }
                let wanted = match &token.literal {
                    _ if names[id].is_empty() => "EndOfInput".to_owned(),
                    Some(text) if !is_named => literal_name(text) + "Token",
                    _ => std::mem::take(&mut names[id]),
                };
                let suffix = if is_named && namer.has(&wanted) { "Token" } else { "" };
                names[id] = namer.fresh(&format!("{wanted}{suffix}"));
                let help = match is_named {
                    true => "rename the token, or give the node of that name a `%node`",
                    false => {
                        "choose a name by declaring the literal as an alias: `%token NAME \"text\"`"
                    }
                };
                self.note("the kind of this token", [&wanted, &names[id]], token.span, help);
            }
        }
        names[TokenId::ERROR] = "Error".into();
        names
    }
}

fn is_among(name: &str, list: &str) -> bool {
    list.split(' ').any(|word| word == name)
}

fn type_name(name: &str) -> String {
    camel_case(&name.replace(['-', '.'], "_"))
}
