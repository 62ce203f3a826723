//! How the value of a rule is made.

use std::rc::Rc;

use super::settings::Settings;
pub use super::ty::Type;
use crate::collect::CollectVec;
use crate::index::index_type;
use crate::source::Span;
use crate::syntax::Text;

index_type! {
    /// An [`Action`] of the grammar.
    ActionId
}

/// What an [`Action`] does.
#[derive(Clone, Debug)]
pub enum Body {
    /// It runs the user's code.
    Code(Text),
    /// It runs code of the standard library, which has no place in the user's file.
    Library(Text),
    /// No action is written: where there is a type, the value is [passed on](Action::passed).
    First,
    /// A group without an action: the values of the symbols that have one, as a tuple if several.
    Tuple,
}

/// What an action can refer to at one `$n` position.
#[derive(Clone, Debug)]
pub struct Input {
    /// The name for `$name`: its `[label]`, or else the symbol's own name.
    pub name: Option<String>,
    /// The name is a `[label]`, which Rust code can also use without its `$`.
    pub is_labelled: bool,
    /// What stands there, for messages.
    pub written: String,
    /// The type of its value.
    pub ty: Option<Type>,
    /// Where it stands.
    pub span: Span,
}

/// The semantics of one alternative as it was written, or of one mid-rule action.
#[derive(Clone, Debug)]
pub struct Action {
    /// What it does.
    pub body: Body,
    /// The left side, as the target of `$$`.
    pub output: Input,
    /// `$1`, `$2` and so on.
    pub inputs: Vec<Input>,
    /// Its inputs stay on the stack, so it can only borrow them.
    pub mid_rule: bool,
    /// It is of a rule of the standard library.
    pub is_library: bool,
    /// The alternative.
    pub span: Span,
}

/// Who runs a block that stands outside the rules.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Runner {
    /// The lexer, so the block sees `$text`.
    Lexer,
    /// Recovery, which gives it `$edit`.
    Repair,
    /// The parser, before the input or for a token that is not in it.
    Parser,
}

impl Action {
    /// A block outside the rules, which gives a value of type `ty`.
    pub fn of_block(code: &Text, ty: Option<Type>, runner: Runner, settings: &Settings) -> Self {
        let input = |name: &str, ty| Input {
            name: Some(name.to_owned()),
            is_labelled: false,
            written: name.to_owned(),
            ty,
            span: code.span,
        };
        let inputs = match runner {
            Runner::Parser => Vec::new(),
            // Nothing may borrow from input that comes in pieces, so there the module has no `'input`.
            Runner::Lexer if settings.stream.is_some() => {
                vec![input("text", Some(Type::new(if settings.bytes { "&[u8]" } else { "&str" })))]
            }
            Runner::Lexer => vec![input("text", Some(settings.text_type()))],
            Runner::Repair => vec![input("edit", Some(Type::new("yy::Option<&yy::Edit>")))],
        };
        let output = Input { name: None, ..input("this block", ty) };
        let (body, span) = (Body::Code(code.clone()), code.span);
        Self { body, output, inputs, mid_rule: false, is_library: false, span }
    }

    /// The code, if it has any.
    pub fn code(&self) -> Option<&Text> {
        match &self.body {
            Body::Code(code) | Body::Library(code) => Some(code),
            Body::First | Body::Tuple => None,
        }
    }

    /// The input whose value an alternative without an action passes on: the first if it has the rule's
    /// type, and otherwise the only one that has.
    pub fn passed(&self) -> Option<usize> {
        let (wanted, mut found) = (self.output.ty.as_ref()?, None);
        for (position, input) in self.inputs.iter().enumerate() {
            if input.ty.as_ref().is_none_or(|ty| ty.clashes_with(wanted)) {
                continue;
            } else if position == 0 {
                return Some(0);
            } else if found.replace(position).is_some() {
                return None;
            }
        }
        found
    }

    /// Whether `$1` can be moved into `$$`.
    pub(super) fn can_start_with_first(&self) -> bool {
        let first = self.inputs.first().and_then(|first| first.ty.as_ref());
        let types = first.zip(self.output.ty.as_ref());
        !self.mid_rule
            && types.is_some_and(|(first, result)| first.is_alike(result) && first.is_stored())
    }

    /// The type that a group without an action gives, unless none of its symbols has a value.
    pub(super) fn tuple_type(&self) -> Option<Type> {
        let types =
            self.inputs.iter().filter_map(|input| input.ty.as_ref().filter(|ty| ty.is_stored()));
        match types.map(Type::as_str).collect_vec()[..] {
            _ if !matches!(self.body, Body::Tuple) => None,
            [] => None,
            [only] => Some(Type::new(only)),
            ref several => Some(Type::new(&format!("({})", several.join(", ")))),
        }
    }
}

/// An action, with where each of its inputs comes from.
#[derive(Clone, Debug)]
pub struct Recipe {
    /// The action.
    pub action: ActionId,
    /// One for each input. Together they cover the rule's right side from left to right, or for a
    /// mid-rule action the rule's context.
    pub parts: Vec<Part>,
}

impl Recipe {
    /// How many actions run for it, its own included.
    pub(super) fn size(&self) -> usize {
        let inlined = self.parts.iter().map(|part| match part {
            Part::Symbol => 0,
            Part::Inlined(recipe) => recipe.size(),
        });
        1 + inlined.sum::<usize>()
    }
}

/// The source of one input.
#[derive(Clone, Debug)]
pub enum Part {
    /// The next symbol.
    Symbol,
    /// An inline rule or group, which covers as many symbols as its own parts do.
    Inlined(Rc<Recipe>),
}

impl Part {
    /// How many symbols it covers.
    pub fn width(&self) -> usize {
        match self {
            Part::Symbol => 1,
            Part::Inlined(recipe) => recipe.parts.iter().map(Part::width).sum(),
        }
    }
}
