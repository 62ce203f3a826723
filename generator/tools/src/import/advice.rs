//! What the code that calls an imported grammar has to change.

use muskox::diagnostic::{Code, Diagnostic};
use muskox::naming::snake_case;
use muskox::syntax::host;
use muskox_lalrpop::grammar::terminals::Lexicon;
use muskox_lalrpop::syntax::{Form, Terminal};

use super::Importer;
use super::actions::{Failures, codes};

impl Importer<'_> {
    pub(super) fn advice(&self, lexicon: &Lexicon) -> Vec<Diagnostic> {
        let file = self.file;
        let mut notes = vec![
            "in build.rs, call `muskox::build` with the new grammar's path, and replace `lalrpop_mod!` by `muskox_runtime::include_parser!`".to_owned(),
        ];
        let passed: String = self.parameters().iter().map(|it| format!(", {}", it.0)).collect();
        let before: String = file.parameters.iter().map(|it| format!("{}, ", it.0)).collect();
        let (input, suffix) =
            if file.tokens.is_some() { ("tokens", "_tokens") } else { ("input", "") };
        let mut starts = file.rules.iter().filter(|rule| rule.visibility.is_some());
        if let Some(name) = starts.next().map(|rule| &rule.name.text) {
            let own = snake_case(&self.names.of_rule(name));
            let others = if starts.next().is_some() {
                ", and likewise for the other start symbols"
            } else {
                ""
            };
            notes.push(format!(
                "`{name}Parser::new().parse({before}{input})` becomes `parse_{own}{suffix}({input}{passed})`{others}"
            ));
        }
        if self.parameters().len() > file.parameters.len() {
            notes.push("actions use the text as `input`, so that is passed once more, as the last parameter".to_owned());
        }
        if file.tokens.is_none() && file.parameters.iter().any(|it| host::mentions(&it.1, "Token"))
        {
            notes.push("`Token` is now the module's own enum, and no longer LALRPOP's pair of a number and a text".to_owned());
        }
        if let Some(ty) =
            file.error.as_ref().filter(|ty| ty.text != "String" && !ty.text.ends_with("str"))
        {
            notes.push(format!("`{}` has to implement `Display`", ty.text));
        }
        if file.tokens.is_some() {
            let old = if file.location.is_some() { "(start, token, end)" } else { "token" };
            notes.push(format!(
                "the lexer yields `(token, start..end)` in place of `{old}`; one that can fail yields `(result, start..end)`, for the functions that begin with `try_`"
            ));
        }
        notes.push("`ParseError` becomes the module's `Error`: it displays as a message that says what is expected, `span()` is its place, and `user_error()` is what an action or the lexer failed with".to_owned());
        if self.failures == Failures::OfLalrpop && codes(file).any(|it| it.1) {
            notes.push("the actions still fail with a `ParseError`; to do without `lalrpop-util`, make them fail with your own error, and name that in `api.error.type`".to_owned());
        }
        notes.push(match self.has_form(|form| matches!(form, Form::Error)) {
            true => format!("`parse{suffix}` stops at the first error; `Parser::new().recover{suffix}` uses the `error` rules, and gives all errors beside the value. With `parse.recovery repair` it also inserts and deletes tokens"),
            false => format!("to go on after an error, call `Parser::new().recover{suffix}`, which repairs the input and gives all errors beside the value"),
        });
        if self.reads.error {
            notes.push("the value of `error` is the module's `Skipped`, with `error`, `span` and `tokens`, in place of `ErrorRecovery`; code that only collects them can go".to_owned());
        }
        if self.has_form(|form| matches!(form, Form::Lookahead | Form::Lookbehind)) {
            notes.push("a symbol that matched nothing now stands at the end of the token before it, and stretches no span; `@next` is the start of the token after it".to_owned());
        }
        notes.extend(
            file.inner_attributes
                .iter()
                .map(|it| format!("put `{}` on the module, without its `!`", it.text)),
        );
        let remark =
            Diagnostic::remark(Code::Transform, "to use this grammar, change the calling code");
        let mut advice = vec![notes.into_iter().fold(remark, Diagnostic::note)];
        for predicate in self.generics().1 {
            let message = format!("`{predicate}` is left out, since `%generics` has no `where`");
            let note = "a bound on an associated type is written `T: Iterator<Item: Debug>`";
            advice.push(Diagnostic::warning(Code::Transform, message).at(file.header).note(note));
        }
        for (code, _) in
            codes(file).filter(|it| host::significant(&it.0.text).any(|piece| piece.1 == "$"))
        {
            let warning =
                Diagnostic::warning(Code::Transform, "a `$` in an action will name a symbol");
            advice.push(warning.at(code.span).note("move the macro into `%{ ... %}`"));
        }
        advice.extend(revived_literals(lexicon));
        advice
    }
}

/// A warning for each literal that loses to a pattern in LALRPOP, and will win.
fn revived_literals(lexicon: &Lexicon) -> impl Iterator<Item = Diagnostic> {
    lexicon.patterns.iter().filter_map(|own| {
        let Terminal::Literal(text) = &own.written else { return None };
        let winner = lexicon.patterns.iter().find(|it| it.rank > own.rank && it.matches(text))?;
        let message = format!("{} never matches here, but in the `.y` file it does", own.written);
        let note =
            format!("LALRPOP prefers {}; Muskox prefers a literal to any pattern", winner.written);
        Some(Diagnostic::warning(Code::Transform, message).at(own.span).note(note))
    })
}
