//! What an editor asks about a grammar. Places are spans of the [`Source`], and nothing here knows the protocol.
//!
//! A [`Snapshot`] answers at once, from the syntax tree and the index of names. [`check`] finds the
//! diagnostics, which can take seconds, and so runs elsewhere. Both take any text at all.
//!
//! ```
//! use muskox::source::Source;
//! use muskox_tools::editor::Snapshot;
//!
//! let text = "%token NUM\n%%\nsum : sum '+' NUM | NUM ;";
//! let snapshot = Snapshot::new(Source::new("sum.y", text), &[]);
//! let use_of_num = text.rfind("NUM").unwrap();
//! assert_eq!(snapshot.definitions(use_of_num)[0].range(), 7..10);
//! assert_eq!(snapshot.rename(use_of_num, "DIGITS").unwrap().len(), 3);
//! ```

mod check;
mod completion;
mod facts;
mod highlight;
mod hover;
mod manual;
mod markdown;
mod outline;
mod rename;
pub mod rustc;

pub use check::{Findings, check};
pub use completion::{Candidate, Completion};
pub use highlight::Class;
pub use outline::{Fold, Heading};

use std::cell::OnceCell;

use muskox::diagnostic::Diagnostics;
use muskox::hash::Set;
use muskox::source::{Source, Span};
use muskox::syntax::{self, Declaration, Definition, Directive, File, Lexeme, Spelling};

use crate::front_end::is_yacc;
use crate::names::{Entity, Index, Mention, Role};
use facts::Model;

/// A grammar at one moment, with the files that it includes.
pub struct Snapshot {
    pub source: Source,
    /// With all that `#[cfg]` could leave out. It is empty for another notation than yacc's.
    file: File,
    index: Index,
    /// The names that have rules.
    rules: Set<String>,
    features: Vec<String>,
    /// Only a hover needs it.
    model: OnceCell<Option<Model>>,
}

impl Snapshot {
    /// Reads `source`. `features` are the Cargo features that are on.
    pub fn new(source: Source, features: &[String]) -> Self {
        let file = match is_yacc(&source) {
            true => syntax::parse(&source, &mut Diagnostics::errors_only()),
            false => File::default(),
        };
        let (index, features) = (Index::new(&source, &file), features.to_vec());
        let rules = file.definitions.iter().map(|rule| rule.name.text.clone()).collect();
        Self { source, file, index, rules, features, model: OnceCell::new() }
    }

    /// Where the name at `offset` is defined. For the path of an `%include`, the start of that file.
    pub fn definitions(&self, offset: usize) -> Vec<Span> {
        let Some(Mention { entity, .. }) = self.mention(offset) else {
            return Vec::from_iter(self.included_file(offset));
        };
        let with_role =
            |role| self.index.of(entity).filter(move |it| it.role == role).map(|it| it.span);
        let definitions: Vec<Span> = with_role(Role::Definition).collect();
        match *entity {
            Entity::Value(span) => vec![span],
            _ if definitions.is_empty() => with_role(Role::Declaration).take(1).collect(),
            _ => definitions,
        }
    }

    /// Each mention of what the name at `offset` stands for, and whether that defines it.
    pub fn references(&self, offset: usize) -> Vec<(Span, bool)> {
        let mentions = self.mention(offset).into_iter().flat_map(|one| self.index.of(&one.entity));
        mentions.map(|mention| (mention.span, mention.role == Role::Definition)).collect()
    }

    /// The mention at a cursor, which may also stand on the `$` or `@` before it.
    fn mention(&self, offset: usize) -> Option<&Mention> {
        let is_on_sigil = self.source.text[offset..].starts_with(['$', '@']);
        self.index.at(offset + usize::from(is_on_sigil))
    }

    fn included_file(&self, offset: usize) -> Option<Span> {
        let Directive::Include(path) = &self.declaration_at(offset)?.kind else { return None };
        let from = self.source.file_at(offset);
        let found =
            self.source.inclusions.iter().find(|it| it.from == from && it.written == path.text)?;
        let start = self.source.file_span(*found.file.as_ref().ok()?).start;
        Some(Span::new(start, start))
    }

    fn declaration_at(&self, offset: usize) -> Option<&Declaration> {
        self.file.declarations.iter().find(|it| (it.span.start..=it.span.end).contains(&offset))
    }

    /// The lexemes up to the one that holds `offset`.
    fn lexemes_to(&self, offset: usize) -> &[Lexeme] {
        &self.file.lexemes[..self.file.lexemes.partition_point(|it| it.span.start <= offset)]
    }

    fn rules_of<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Definition> {
        self.file.definitions.iter().filter(move |rule| rule.name.text == name)
    }

    fn class_of(&self, entity: &Entity) -> Class {
        match entity {
            Entity::Symbol(Spelling::Name, name) if self.rules.contains(name) => Class::Rule,
            Entity::Symbol(..) => Class::Token,
            Entity::Library(_) => Class::Library,
            Entity::Parameter(_) | Entity::Flag(_) => Class::Parameter,
            Entity::Value(_) => Class::Value,
            Entity::Mode(_) => Class::Mode,
            Entity::Pattern(_) => Class::NamedPattern,
        }
    }
}

/// All of `rule` but its `;`, from its `%inline` on.
fn extent(source: &Source, rule: &Definition) -> Span {
    let name = rule.name.span;
    let inline =
        source.text[..name.start].trim_end().strip_suffix("%inline").filter(|_| rule.inline);
    let last = rule.alternatives.last();
    let action = last
        .and_then(|it| it.action.as_ref())
        .map(|code| code.span.end + usize::from(source.text[code.span.end..].starts_with('}')));
    let end = name.end.max(last.map_or(0, |it| it.span.end)).max(action.unwrap_or(0));
    Span::new(inline.map_or(name.start, str::len), end)
}
