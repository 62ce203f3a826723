//! All before the `%%`.

use muskox::diagnostic::Diagnostic;
use muskox::source::Span;
use muskox::syntax::{host, quote_string};
use muskox_lalrpop::grammar::terminals::{Lexicon, Pattern};
use muskox_lalrpop::syntax::{Conversion, Form, Terminal, Tokens};

use super::actions::{Failures, codes};
use super::comments::TOP;
use super::spelling::{attributes, for_each_symbol, pattern};
use super::{Importer, layout};

impl Importer<'_> {
    pub(super) fn declarations(&mut self) -> Result<String, Diagnostic> {
        let top = self.comments.before(TOP, "");
        let tokens = match &self.file.tokens {
            Some(tokens) => self.conversions(tokens),
            None => self.lexer()?,
        };
        let sections = [top, self.imports(), self.settings(), tokens, self.starts()];
        let filled = sections.iter().filter(|section| !section.is_empty());
        Ok(filled.map(|section| section.trim_end().to_owned() + "\n\n").collect())
    }

    fn imports(&mut self) -> String {
        let is_outdated =
            |text: &str| self.failures == Failures::Own && text == "use lalrpop_util::ParseError;";
        let kept = self.file.uses.iter().filter(|it| !is_outdated(&it.text));
        let lines =
            kept.map(|it| self.comments.around(it.span, "    ", &layout::shifted(&it.text, 4)));
        let lines: String = lines.collect();
        if lines.is_empty() { lines } else { format!("%code {{\n{lines}}}") }
    }

    /// The generics with the bounds of the `where` clause, and the predicates that are no such bounds.
    pub(super) fn generics(&self) -> (Vec<String>, Vec<&str>) {
        let (mut generics, mut others) = (self.file.generics.clone(), Vec::new());
        for predicate in &self.file.predicates {
            let (subject, bounds) = predicate.split_once(':').unwrap_or_default();
            let (binder, subject) = subject.split_at(
                subject.strip_prefix("for<").and(subject.find('>')).map_or(0, |it| it + 1),
            );
            let own = generics.iter_mut().find(|it| it.split(':').next() == Some(subject.trim()));
            match own.filter(|_| !bounds.starts_with(':')) {
                Some(own) => {
                    *own += if own.contains(':') { " + " } else { ": " };
                    *own += format!("{binder} {}", bounds.trim()).trim_start();
                }
                None => others.push(predicate.as_str()),
            }
        }
        (generics, others)
    }

    /// The names and types of the parameters. In LALRPOP the built-in lexer's text is one too.
    pub(super) fn parameters(&self) -> Vec<(&str, &str)> {
        let own = self.file.parameters.iter().map(|(name, ty)| (name.as_str(), ty.as_str()));
        let is_input = |code: &str| {
            host::significant(code).any(|piece| piece.1 == "input" || piece.1.contains("{input"))
        };
        let has_input =
            self.file.tokens.is_none() && codes(self.file).any(|it| is_input(&it.0.text));
        own.chain(has_input.then_some(("input", "&'input str"))).collect()
    }

    /// Whether a rule has a symbol of a form that `is_meant`.
    pub(super) fn has_form(&self, is_meant: fn(&Form) -> bool) -> bool {
        let mut is_found = false;
        for rule in &self.file.rules {
            for_each_symbol(rule, &mut |symbol| is_found |= is_meant(&symbol.form));
        }
        is_found
    }

    fn settings(&mut self) -> String {
        let file = self.file;
        let mut lines = vec!["%define lr.type ielr".to_owned()];
        lines.extend(
            file.tokens.iter().map(|it| format!("%define api.token.type {{{}}}", it.ty.text)),
        );
        let location = file.location_type().filter(|&ty| ty != "usize");
        lines.extend(location.map(|ty| format!("%define api.location.type {{{ty}}}")));
        lines.extend(
            self.failures.error_type(file).map(|ty| format!("%define api.error.type {{{ty}}}")),
        );
        if self.has_form(|form| matches!(form, Form::Error)) {
            lines.push("%define parse.recovery resume".to_owned());
        }
        // A lifetime without a bound needs no declaration.
        let generics = self.generics().0;
        if generics.iter().any(|it| !it.starts_with('\'') || it.contains(':')) {
            lines.push(format!("%generics {{{}}}", generics.join(", ")));
        }
        lines.extend(
            self.parameters().iter().map(|(name, ty)| format!("%parse-param {{{name}: {ty}}}")),
        );
        self.comments.around(file.header, "", &lines.join("\n"))
    }

    fn conversions(&mut self, tokens: &Tokens) -> String {
        let mut text = String::new();
        for (position, conversion) in tokens.conversions.iter().enumerate() {
            let repeats =
                |it: &Conversion| it.terminal == conversion.terminal && it.conditions.is_empty();
            if tokens.conversions[position + 1..].iter().any(repeats) {
                continue;
            }
            let is_read = self.reads.terminals.contains(&conversion.terminal);
            let (tag, pattern) = match is_read {
                true => {
                    (format!("<{}> ", self.file.value_type(conversion)), conversion.pattern.clone())
                }
                false => (String::new(), conversion.pattern.replace("$$", "_")),
            };
            let (before, name) =
                (attributes(&conversion.conditions, "\n"), self.names.of(&conversion.terminal));
            let line = format!("{before}%token {tag}{name} => {}", layout::block(&pattern, 0));
            text += &self.comments.around(conversion.span, "", &line);
        }
        text
    }

    fn lexer(&mut self) -> Result<String, Diagnostic> {
        // A literal in a rule needs no declaration, unless it has a value.
        let (mut used, mut plain) = (Vec::<(Terminal, Span)>::new(), Vec::new());
        for rule in &self.file.rules {
            for_each_symbol(rule, &mut |symbol| match &symbol.form {
                Form::Atom(Terminal::Name(_)) => {}
                Form::Atom(own @ Terminal::Literal(_)) if !self.reads.terminals.contains(own) => {
                    plain.push(format!("%token {}\n", self.names.of(own)));
                }
                Form::Atom(own) if used.iter().all(|it| it.0 != *own) => {
                    used.push((own.clone(), symbol.span))
                }
                _ => {}
            });
        }
        let patterns = Lexicon::new(self.file, &used, self.options.release)?.patterns;
        let mut ordered: Vec<&Pattern> = patterns.iter().collect();
        // Between patterns the earlier wins, and a literal wins wherever it stands.
        ordered.sort_by_key(|it| (it.rank == usize::MAX, std::cmp::Reverse(it.rank / 2), it.span));
        let mut text = String::new();
        for own in ordered {
            let entry = self.file.rungs.iter().flatten().find(|entry| entry.span == own.span);
            let before = entry.map_or(String::new(), |entry| attributes(&entry.conditions, "\n"));
            let line = before + &self.lexer_line(own, &patterns);
            let lines = match entry {
                Some(entry) => self.comments.around(entry.span, "", &line),
                None => line + "\n",
            };
            if !plain.contains(&lines) {
                text += &lines;
            }
        }
        Ok(text)
    }

    fn lexer_line(&self, own: &Pattern, all: &[Pattern]) -> String {
        let regex = pattern(&own.nonempty_regex());
        let Some(terminal) = &own.terminal else { return format!("%skip {regex}") };
        let (name, is_read) = (self.names.of(terminal), self.reads.terminals.contains(terminal));
        let tag = if is_read { "<&'input str> " } else { "" };
        let is_only = all.iter().filter(|it| it.terminal == own.terminal).count() == 1;
        match (&own.written, terminal) {
            (Terminal::Literal(_), _) if !is_only => {
                format!("%token {name} {regex}")
            }
            (Terminal::Literal(text), Terminal::Name(_)) => {
                format!("%token {tag}{name} {}", quote_string(text))
            }
            (Terminal::Literal(_), _) if own.written == *terminal => format!("%token {tag}{name}"),
            _ => format!("%token {name} {regex}"),
        }
    }

    fn starts(&self) -> String {
        let public = self.file.rules.iter().filter(|rule| rule.visibility.is_some());
        let mut lines: Vec<(String, String)> = Vec::new();
        for rule in public {
            let (before, name) =
                (attributes(&rule.conditions, "\n"), self.names.of_rule(&rule.name.text));
            match lines.last_mut().filter(|last| last.0 == before && last.1.len() < 80) {
                Some(last) => last.1 += &format!(" {name}"),
                None => lines.push((before, format!("%start {name}"))),
            }
        }
        lines.iter().map(|(before, line)| format!("{before}{line}\n")).collect()
    }
}
