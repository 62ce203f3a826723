//! The built-in lexer: its DFA, and the values that it gives its tokens.

mod guide;
mod shortcuts;

use crate::collect::CollectVec;
use crate::emit::Module;
use crate::emit::code::Functions;
use crate::emit::tables::write_array;
use crate::emit::values::PLUMBING;
use crate::emit::writer::{Writer, comment, put};
use crate::grammar::{Lexicon, Matcher, TokenId};
use crate::scanner::{self, EXTRA_CELLS, Scanner};

const TEXT: &str = "&text[span.clone()]";

/// A rule of the lexer that yields a token.
pub(super) struct Match {
    /// Its number in the DFA.
    pub number: usize,
    pub token: TokenId,
    /// The expression for the token's value, if it has one.
    pub value: Option<String>,
}

pub(super) fn write(out: &mut Writer, module: &Module, functions: &Functions) {
    let Some((scanner, lexicon)) = module.scanner.zip(module.grammar.lexicon.as_ref()) else {
        return;
    };
    // Where it needs no parameter, it works with any, and so also without a parser.
    let (generics, parameters) = match needs_parameters(functions) {
        true => (module.generics_for_parameters(&["'input"]), module.parameter_tuple.ty.clone()),
        false => (
            module.generics.declaration_with(&["'input", "YyParameters"]),
            "YyParameters".to_owned(),
        ),
    };
    let has_hooks = functions.hook.is_some() || !functions.token_hooks.is_empty();
    out.item("", PLUMBING);
    let (source, values) = (module.source_type(), module.values_type());
    put!(out, "impl{generics} yy::Lexical<'input, {parameters}, {source}> for {values} {{");
    put!(
        out,
        "type Hooked = {};\n",
        if has_hooks { "yy::Result<Self::Token, Self::Error>" } else { "yy::Infallible" }
    );
    put!(out, "const BACKS_UP_FAR: bool = {};\n", scanner.backs_up_far);
    out.lines("#[inline(always)]\nfn scanner(&self) -> &'static yy::Scanner {\nYY_SCANNER\n}\n");
    if module.may_be_guided() {
        out.lines("#[inline(always)]\nfn guide(&self) -> &'static yy::Guide {\nYY_GUIDE\n}\n");
    }

    let matches = matches(module, functions);
    let place = format!("text: &'input {source}, span: yy::Range<usize>");
    put!(
        out,
        "#[inline(always)]\nfn shift_text(&mut self, yy_parameters: &mut {parameters}, kind: u16, rule: u16, {place}) -> yy::Result<(), Self::Error> {{"
    );
    module.output.write_shift_text(out, module, &matches);
    out.lines("yy::Ok(())\n}\n");

    // Of input that comes in pieces, only the token's own text is left.
    let streams = module.grammar.settings.stream.map(|_| ("token_of", "text"));
    for (name, text) in [("token", TEXT)].into_iter().chain(streams) {
        put!(
            out,
            "#[inline(always)]\nfn {name}(&self, yy_parameters: &mut {parameters}, rule: u16, {place}) -> yy::Result<Self::Token, Self::Error> {{\nyy::Ok(match rule {{"
        );
        for &Match { number, token, .. } in &matches {
            let value =
                value(module, functions, lexicon, scanner.matches[number].rule, token, text);
            let (ty, variant) = (module.scope.name("Token"), &module.variants[token]);
            put!(
                out,
                "{number} => {ty}::{variant}{},",
                value.map_or(String::new(), |it| format!("({it})"))
            );
        }
        out.lines("_ => yy::out_of_step(),\n})\n}");
    }
    if let Some(hook) = &functions.repair_hook {
        put!(
            out,
            "\nfn repair_hook(&self, yy_parameters: &mut {parameters}, edit: yy::Option<&yy::Edit>, span: yy::Range<usize>) {{"
        );
        put!(
            out,
            "_ = Self::{};\n}}",
            hook.call(module, |_| "edit".to_owned(), |_| "span".to_owned())
        );
    }
    if let Some(hook) = &functions.hook {
        put!(
            out,
            "\nfn hook(&self, yy_parameters: &mut {parameters}, text: &'input {source}, at: usize) -> yy::Result<yy::Option<(Self::Token, usize)>, Self::Error> {{"
        );
        put!(out, "yy::Ok({})\n}}", hook.call_block(module, "&text[at..]", "(at..at)"));
    }
    if !functions.token_hooks.is_empty() {
        put!(
            out,
            "\n#[inline(always)]\nfn token_hook(&self, yy_parameters: &mut {parameters}, kind: u16, {place}) -> yy::Result<yy::Option<Self::Token>, Self::Error> {{\nyy::Ok(match kind {{"
        );
        functions.token_hooks.iter().for_each(|(token, hook)| {
            put!(out, "{token} => {},", hook.call_block(module, TEXT, "span"))
        });
        out.lines("_ => yy::None,\n})\n}");
    }
    shortcuts::write(out, scanner);
    out.lines("}");
    write_scanner(out, scanner, lexicon);
    if module.may_be_guided() {
        guide::write(out, &scanner.guide, lexicon);
    }
}

impl Module<'_> {
    /// What the lexer reads.
    pub(super) fn source_type(&self) -> &'static str {
        if self.grammar.settings.bytes { "[u8]" } else { "str" }
    }

    /// Whether all text has to go through the runtime's `Guided`, and not through its faster `Text`.
    pub(super) fn is_guided(&self) -> bool {
        self.grammar.settings.bytes || self.scanner.is_some_and(|scanner| scanner.guide.is_needed())
    }

    /// The same under recovery. A hook that finds tokens can keep state, so text is read again only if
    /// `%hook error` lets it know.
    pub(super) fn is_guided_in_recovery(&self) -> bool {
        let rereads = self.grammar.lexicon.as_ref().is_some_and(|it| {
            it.repair_hook.is_some()
                || (it.hook.is_none() && (it.modes.len() > 1 || !it.token_hooks.is_empty()))
        });
        self.is_guided() || rereads
    }

    fn may_be_guided(&self) -> bool {
        self.is_guided_in_recovery() || self.grammar.settings.stream.is_some()
    }
}

/// The rules that yield a token. Their values are made of `text` and `span`.
pub(super) fn matches(module: &Module, functions: &Functions) -> Vec<Match> {
    let Some((scanner, lexicon)) = module.scanner.zip(module.grammar.lexicon.as_ref()) else {
        return Vec::new();
    };
    let matches = scanner.matches.iter().enumerate().filter_map(|(number, found)| {
        let token = lexicon.rules[found.rule].token?;
        Some(Match {
            number,
            token,
            value: value(module, functions, lexicon, found.rule, token, TEXT),
        })
    });
    matches.collect_vec()
}

/// Whether the lexer's code mentions a parse parameter.
pub(super) fn needs_parameters(functions: &Functions) -> bool {
    functions.of_lexer().any(|function| !function.parameters.is_empty())
}

/// The expression for the value of what `rule` matched. A soft keyword borrows its fallback's block.
fn value(
    module: &Module,
    functions: &Functions,
    lexicon: &Lexicon,
    rule: usize,
    token: TokenId,
    text: &str,
) -> Option<String> {
    let token = &module.grammar.tokens[token];
    module.payload(token)?;
    let general = || {
        functions.of_lex_rules[lexicon
            .rules
            .iter()
            .position(|rule| token.fallback.is_some() && rule.token == token.fallback)?]
        .as_ref()
    };
    Some(match functions.of_lex_rules[rule].as_ref().or_else(general) {
        Some(function) => function.call_block(module, text, "span"),
        None => format!("yy::Into::into({text})"),
    })
}

pub(super) fn write_scanner(out: &mut Writer, scanner: &Scanner, lexicon: &Lexicon) {
    let Scanner { class_count, finals_end, loops_end, starts, opening, plain_rules, .. } = scanner;
    out.item(
        "The lexer's DFA. `Scanner` in muskox-runtime describes the format.",
        "unused_qualifications, clippy::pedantic",
    );
    put!(
        out,
        "const YY_SCANNER: &yy::Scanner = &yy::Scanner {{\nclasses: &YY_BYTE_CLASSES,\nclass_count: {class_count},\ncells: &YY_DFA,"
    );
    put!(
        out,
        "finals_end: {finals_end},\nloops_end: {loops_end},\nstarts: &{starts:?},\nopening: yy::{opening:?},\nrules: &YY_LEX_RULES,\nplain_rules: {plain_rules},\n}};"
    );
    out.item("What each match means.", "unused_qualifications, clippy::pedantic");
    put!(out, "static YY_LEX_RULES: [yy::LexRule; {}] = [", scanner.matches.len());
    for scanner::Match { rule, until } in &scanner.matches {
        let rule = &lexicon.rules[*rule];
        let mut fields = Vec::new();
        fields.extend(until.as_ref().map(|until| {
            let repeats = until
                .repeats
                .map_or("yy::None".to_owned(), |repeats| format!("yy::Some({repeats:?})"));
            format!(
                "until: yy::Some(yy::Until {{ before: {:?}, repeats: {repeats}, after: {:?} }})",
                until.before, until.after
            )
        }));
        fields.extend(rule.pop.then(|| "pop: true".to_owned()));
        fields.extend(rule.push.map(|mode| format!("push: yy::Some({mode})")));
        let plain = rule
            .token
            .map_or("yy::LexRule::SKIP".to_owned(), |token| format!("yy::LexRule::token({token})"));
        let written = match &rule.matcher {
            Matcher::Literal(text) => text.clone(),
            Matcher::Implied(_) => "%layout".to_owned(),
            Matcher::Pattern(pattern) => format!("/{}/", pattern.text),
        };
        let rule = if fields.is_empty() {
            plain
        } else {
            format!("yy::LexRule {{ {}, ..{plain} }}", fields.join(", "))
        };
        out.indented(format!("{rule}, // {}", comment(&written)).trim_end());
    }
    out.lines("];");
    write_array(
        out,
        "Bytes that the DFA treats alike have one class.",
        "YY_BYTE_CLASSES",
        "u8",
        &scanner.classes,
        usize::MAX,
    );
    write_array(
        out,
        "For each state: the next state by class, the rule that matches, its token, and the bytes that end a run.",
        "YY_DFA",
        "u32",
        &scanner.cells,
        class_count + EXTRA_CELLS,
    );
}
