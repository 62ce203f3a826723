//! `muskox import`: a `.lalrpop` grammar as the `.y` file that a person would have written.
//!
//! It works on the syntax tree, so macros, groups and comments stay. Only levels of precedence become
//! rules of their own, as they do in LALRPOP, since `%left` could not keep every grammar's language.

mod actions;
mod advice;
mod comments;
mod declarations;
mod layout;
mod reads;
mod rules;
mod spelling;

use muskox::diagnostic::{Diagnostic, Diagnostics};
use muskox::source::Source;
use muskox_lalrpop::grammar::scope::Scope;
use muskox_lalrpop::grammar::types::Types;
use muskox_lalrpop::grammar::{self, Options, precedence};
use muskox_lalrpop::syntax::{self, File};
use muskox_lalrpop::translate;

use actions::Failures;
use comments::Comments;
use reads::Reads;
use spelling::Names;

/// The outcome of an import.
pub struct Imported {
    /// The grammar.
    pub text: String,
    /// What the calling code has to change.
    pub advice: Vec<Diagnostic>,
}

/// What the parts of an import share.
struct Importer<'a> {
    /// Its rules have no levels left.
    file: &'a File,
    scope: &'a Scope<'a>,
    types: Types<'a>,
    options: &'a Options,
    reads: Reads,
    names: Names,
    failures: Failures,
    comments: Comments<'a>,
    /// Some `@L` or `@R` stands where only a rule can give its value.
    needs_location_rule: bool,
}

/// Imports `source`, which has to be sound under these `features`. All its `#[cfg]`s are kept.
pub fn import(source: &Source, features: &[String]) -> Result<Imported, Diagnostic> {
    let options = &crate::front_end::lalrpop_options(features);
    let mut file = syntax::parse(source)?;
    let lexicon = grammar::lower(file.clone(), options)?.lexicon;
    check_lexer(source, options)?;
    let comments = Comments::new(source, &file);
    let written: Vec<String> = file.rules.iter().map(|rule| rule.name.text.clone()).collect();
    file.rules = precedence::split_levels(std::mem::take(&mut file.rules))?;
    for level in file.rules.iter_mut().filter(|rule| !written.contains(&rule.name.text)) {
        level.visibility = None;
    }
    let scope = Scope::new(&file);
    let mut importer = Importer {
        file: &file,
        scope: &scope,
        types: Types::new(&scope),
        options,
        reads: Reads::new(&scope),
        names: Names::new(&file),
        failures: Failures::new(&file),
        comments,
        needs_location_rule: false,
    };
    let declarations = importer.declarations()?;
    let rules = importer.rules()?;
    let text = format!("{declarations}%%\n{rules}{}", importer.comments.rest());
    Ok(Imported { text: crate::format::text(text), advice: importer.advice(&lexicon) })
}

/// Refuses patterns that match the same text, of which the first would win in a `.y` file.
fn check_lexer(source: &Source, options: &Options) -> Result<(), Diagnostic> {
    let mut diagnostics = Diagnostics::errors_only();
    let file = translate::read(source, options, &mut diagnostics);
    if let Ok(grammar) = muskox::grammar::lower(&file, &[], &mut diagnostics) {
        _ = muskox::scanner::build(&grammar, &mut diagnostics);
    }
    diagnostics.list().first().cloned().map_or(Ok(()), Err)
}
