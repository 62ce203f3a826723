//! The syntax tree to a plain context-free grammar.
//!
//! After this stage every name is an index, and there are no groups, repetitions, parameterised
//! rules, inline rules or mid-rule actions: only rules, each with a recipe for its value.

mod action;
mod annotate;
mod backend;
mod check;
mod effects;
mod error_value;
mod expand;
mod inference;
mod labels;
mod layout;
mod lexicon;
mod lexing;
mod lint;
mod mapping;
mod model;
mod modes;
mod next;
mod references;
mod sets;
mod settings;
mod symbols;
mod ty;
mod useless;
mod uses;
mod variables;

pub use crate::token_set::{TokenId, TokenSet};
pub use action::{Action, ActionId, Body, Input, Part, Recipe, Runner, Type};
pub use check::{action_faults, check_actions, check_rust};
pub use expand::{LIBRARY, reference_name};
pub use labels::{Binding, Yields};
pub use lexicon::{Implied, LexRule, Lexicon, Matcher, ModeId};
pub use lint::note_idle_directives;
pub use mapping::Mapping;
pub use model::*;
pub use references::{Control, Reference, Target, references};
pub use sets::Sets;
pub use settings::{Backend, Define, LrType, Parameter, Settings};
pub use useless::mark as mark_useless;
pub use uses::{ResultStart, Uses};

use std::rc::Rc;

use crate::diagnostic::{Code, Diagnostic, Diagnostics, Reported};
use crate::syntax::File;
use inference::Inference;

/// Resolves and expands `file`. `defines` are the caller's `%define`s, which override the file's.
///
/// A grammar comes back even when errors were reported, so that later checks can add theirs. No
/// table may be built from it before [`Diagnostics::check`] has passed.
pub fn lower(
    file: &File,
    defines: &[Define],
    diagnostics: &mut Diagnostics,
) -> Result<Grammar, Reported> {
    lower_inlining(file, defines, &[], diagnostics)
}

/// As [`lower`], but the instances of the standard library that are named in `inlined` count as
/// `%inline`. Each must be of [`Origin::Sugar`].
pub fn lower_inlining(
    file: &File,
    defines: &[Define],
    inlined: &[String],
    diagnostics: &mut Diagnostics,
) -> Result<Grammar, Reported> {
    let mut settings = Settings::read(file, defines, diagnostics);
    if file.definitions.is_empty() {
        if file.damaged {
            diagnostics.check()?;
        }
        let fault = Diagnostic::error(Code::EmptyLanguage, "the grammar has no rules");
        return Err(diagnostics.fail(fault.at(file.separator)));
    }
    let mut inference = Inference::default();
    // Each round says the same, and a diagnostic is kept only once.
    let (symbols, mut grammar) = loop {
        let mut symbols = symbols::Symbols::declare(file, &settings, diagnostics);
        if let Some(ty) = inference.types.get("error") {
            symbols.tokens[TokenId::ERROR].ty = Some(ty.clone());
        }
        let mut grammar =
            expand::expand(file, settings, inlined, &inference.types, &mut symbols, diagnostics)?;
        annotate::annotate(file, &symbols, &mut grammar, diagnostics);
        grammar.lexicon = Lexicon::read(file, &symbols, &grammar, diagnostics);
        if !inference.update(&grammar, symbols.error_type.as_ref().map(|it| &it.0)) {
            break (symbols, grammar);
        }
        settings = grammar.settings;
    };
    layout::name_tokens(&mut grammar);
    useless::mark(&mut grammar);
    // What is missing from a faulty grammar would only make more of it look useless.
    if diagnostics.check().is_ok() {
        useless::report(&grammar, diagnostics);
        lint::lint(file, &symbols, &grammar, diagnostics);
    }
    grammar.symbols = Rc::new(symbols);
    Ok(grammar)
}
