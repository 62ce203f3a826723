//! Renaming, and the proof that it changes nothing else.
//!
//! A new name can clash in many ways: with a symbol, with a parameter that hides it, with a label in one
//! alternative, or with a variable of an action. They all show in one way. So the edits are applied, and each
//! mention has to go with the same other mentions as before.

use muskox::hash::Map;
use muskox::source::{Edit, Source, Span};
use muskox::syntax::{LexemeKind, Spelling, host, quote_char, quote_string, unescape};

use super::Snapshot;
use crate::format::edited;
use crate::names::{Entity, Form, Mention};

/// The symbols that every grammar has.
const BUILT_IN: [&str; 4] = ["error", "YYEOF", "YYerror", "YYUNDEF"];

impl Snapshot {
    /// The name at `offset`, or why it cannot be renamed.
    pub fn name_to_rename(&self, offset: usize) -> Result<Span, String> {
        self.renamed(offset).map(|mention| mention.span)
    }

    /// The edits, in order, that give the name at `offset` the name `new`. A token's name and its alias are
    /// renamed apart. The error says why the name cannot be given.
    pub fn rename(&self, offset: usize, new: &str) -> Result<Vec<Edit>, String> {
        let chosen = self.renamed(offset)?;
        let (old, is_literal) = (self.source.slice(chosen.span), chosen.form == Form::Literal);
        let new = if is_literal { literal(old, new)? } else { name(&chosen.entity, new)? };
        let mentions = self.same_words(chosen);
        let edits: Vec<Edit> = mentions.map(|mention| self.edit(mention, &new)).collect();
        let is_unread = |&&span: &&Span| host::mentions(self.source.slice(span), old);
        if let Some(span) = self.file.skipped.iter().find(is_unread) {
            let line = self.line(span.start);
            return Err(format!("line {line} has `{old}` in a syntax error; mend that first"));
        }
        self.check_code(chosen, &new)?;
        self.check_clash(&edits, &new).map(|()| edits)
    }

    /// Where the name at `offset` stands, without the other spellings of what it stands for.
    pub fn spellings(&self, offset: usize) -> Vec<Span> {
        self.mention(offset)
            .into_iter()
            .flat_map(|chosen| self.same_words(chosen))
            .map(|it| it.span)
            .collect()
    }

    fn same_words<'a>(&'a self, chosen: &'a Mention) -> impl Iterator<Item = &'a Mention> {
        let quote = |it: &Mention| {
            self.source.slice(it.span).chars().next().filter(|_| it.form == Form::Literal)
        };
        let is_grmtools = self.file.is_grmtools();
        let mentions = self.index.of(&chosen.entity).filter(|it| it.form != Form::Number);
        mentions.filter(move |it| is_grmtools || quote(it) == quote(chosen))
    }

    fn renamed(&self, offset: usize) -> Result<&Mention, String> {
        let mention = self.mention(offset).ok_or("there is no name here")?;
        let written = self.source.slice(mention.span);
        match &mention.entity {
            _ if mention.form == Form::Number => {
                Err("a number has no name; give the symbol one, as in `expr[left]`".to_owned())
            }
            Entity::Library(_) => Err(format!("`{written}` belongs to the standard library")),
            Entity::Symbol(Spelling::Pattern, _) => Err("a pattern has no name".to_owned()),
            entity if is_built_in(entity, written) => Err(format!("`{written}` is built in")),
            _ => Ok(mention),
        }
    }

    fn edit(&self, &Mention { span, form, .. }: &Mention, new: &str) -> Edit {
        let has_sigil = self.has_sigil(span);
        let bare = new.trim_matches(['\'', '"']);
        let is_reference = form == Form::Reference || (form == Form::Shorthand && has_sigil);
        let text = match form {
            Form::Literal if new == bare => format!("{0}{new}{0}", &self.source.slice(span)[..1]),
            Form::Literal => new.to_owned(),
            _ if is_reference && bare.contains(['.', '-']) => format!("[{bare}]"),
            _ => bare.to_owned(),
        };
        if form != Form::Shorthand {
            return Edit { span, text };
        }
        // The field keeps its name.
        let whole = Span::new(span.start - usize::from(has_sigil), span.end);
        let text =
            format!("{}: {}{text}", self.source.slice(span), if has_sigil { "$" } else { "" });
        Edit { span: whole, text }
    }

    /// Refuses where Rust code would not take the new name, or has the old one where no rename can follow it.
    fn check_code(&self, chosen: &Mention, new: &str) -> Result<(), String> {
        let is_in_rust = |it: &Mention| {
            matches!(it.form, Form::Identifier | Form::Shorthand) && !self.has_sigil(it.span)
        };
        let is_reserved =
            host::is_keyword(new) || ["_", "self", "Self", "super", "crate"].contains(&new);
        if let Some(used) = self
            .same_words(chosen)
            .find(|it| is_in_rust(it) && (is_reserved || new.contains(['.', '-'])))
        {
            return Err(format!(
                "`{new}` cannot be a name in Rust, and line {} needs one",
                self.line(used.span.start)
            ));
        }
        let old = self.source.slice(chosen.span);
        if !self.tokens().any(|(_, token)| token.symbol.text == old)
            || chosen.entity != Entity::name(old)
        {
            return Ok(());
        }
        let blocks =
            || self.file.lexemes.iter().filter(|it| it.kind == LexemeKind::Code).map(|it| it.span);
        let words = || {
            blocks().flat_map(|block| {
                host::located(self.source.slice(block))
                    .map(move |(_, word, at)| (word, block.start + at.start))
            })
        };
        let has_other_path = words().map(|it| it.0).collect::<Vec<_>>().windows(4).any(|four| {
            matches!(
                four,
                ["Token", ":", ":", "*" | "{"] | ["impl" | "for" | ">", "Token", "{" | "<", _]
            )
        });
        match words()
            .find(|&(word, at)| has_other_path && word == old && self.index.at(at).is_none())
        {
            Some((_, at)) => Err(format!(
                "the code on line {} may mean this token; write `Token::{old}` there first",
                self.line(at)
            )),
            None => Ok(()),
        }
    }

    fn has_sigil(&self, name: Span) -> bool {
        self.source.text[..name.start].ends_with('$')
    }

    /// The line of `offset`, with its file where there are several.
    fn line(&self, offset: usize) -> String {
        let (line, file) =
            (self.source.line(offset), self.source.file_name(self.source.file_at(offset)));
        if self.source.included.is_empty() { line.to_string() } else { format!("{line} of {file}") }
    }

    fn check_clash(&self, edits: &[Edit], new: &str) -> Result<(), String> {
        let after = Snapshot::new(edited_source(&self.source, edits), &self.features);
        let (old_groups, new_groups) = (self.groups(), after.groups());
        let is_same = old_groups == new_groups && self.file.damaged == after.file.damaged;
        let is_edited =
            |span: Span| edits.binary_search_by_key(&span.end, |edit| edit.span.end).is_ok();
        let mut others = self.index.mentions.iter().filter(|it| !is_edited(it.span));
        // `';'` and `";"` are two tokens, but no lexer could tell them apart.
        let has_its_text = |it: &&Mention| match (self.source.slice(it.span), it.form) {
            (written, Form::Literal) => {
                new.starts_with(['"', '\''])
                    && written.get(1..written.len() - 1) == new.get(1..new.len() - 1)
            }
            (written, _) => !is_same && written == new && is_global(&it.entity),
        };
        if let Some(taken) = others.find(has_its_text) {
            return Err(format!("`{new}` is taken, on line {}", self.line(taken.span.start)));
        } else if is_same {
            return Ok(());
        }
        let differs =
            old_groups.iter().zip(&new_groups).take_while(|(old, new)| old == new).count();
        let place = self.index.mentions.get(differs).or(self.index.mentions.last());
        Err(format!(
            "`{new}` would change what a name means, near line {}",
            self.line(place.map_or(0, |it| it.span.start))
        ))
    }

    /// For each mention, the number of the first mention of its entity.
    fn groups(&self) -> Vec<usize> {
        let mut first: Map<&Entity, usize> = Map::default();
        let mentions = self.index.mentions.iter().enumerate();
        mentions.map(|(number, mention)| *first.entry(&mention.entity).or_insert(number)).collect()
    }
}

fn is_global(entity: &Entity) -> bool {
    !matches!(entity, Entity::Value(_) | Entity::Parameter(_))
}

fn is_built_in(entity: &Entity, name: &str) -> bool {
    match entity {
        Entity::Symbol(..) => BUILT_IN.contains(&name),
        Entity::Mode(_) => name == "initial",
        _ => false,
    }
}

fn name(entity: &Entity, new: &str) -> Result<String, String> {
    let new = new.trim();
    let is_name = new.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && new.chars().all(|it| it.is_alphanumeric() || "_.-".contains(it));
    match (is_name, is_built_in(entity, new)) {
        (false, _) => Err(format!("`{}` is not a name", new.escape_debug())),
        (_, true) => Err(format!("`{new}` is built in")),
        _ => Ok(new.to_owned()),
    }
}

/// `new` as a literal. Without quotes it gets those of `old`.
fn literal(old: &str, new: &str) -> Result<String, String> {
    let quoted =
        ['"', '\''].into_iter().find_map(|it| Some((it, new.strip_prefix(it)?.strip_suffix(it)?)));
    let (is_char, text) = match quoted {
        Some((quote, inside)) => {
            (quote == '\'', unescape(inside).map_err(|it| format!("unknown escape `{it}`"))?)
        }
        None => (old.starts_with('\''), new.to_owned()),
    };
    match text.chars().count() {
        0 => Err("a literal cannot be empty".to_owned()),
        1 if is_char => Ok(quote_char(&text)),
        _ => Ok(quote_string(&text)),
    }
}

/// `source` after `edits`, which can be in any of its files.
fn edited_source(source: &Source, edits: &[Edit]) -> Source {
    let file = |number: usize| {
        let span = source.file_span(number);
        let own = edits.iter().filter(|edit| source.file_at(edit.span.start) == number);
        let shifted = own.map(|Edit { span: place, text }| Edit {
            span: Span::new(place.start - span.start, place.end - span.start),
            text: text.clone(),
        });
        Source::new(
            source.file_name(number),
            &edited(source.slice(span), &shifted.collect::<Vec<_>>()),
        )
    };
    let mut whole = file(0);
    (1..=source.included.len()).for_each(|number| whole.append(&file(number), 0));
    whole.inclusions.clone_from(&source.inclusions);
    whole
}
