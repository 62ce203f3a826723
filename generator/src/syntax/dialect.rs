//! Tells which generator a file was written for, and in which language its code is.

use super::ast::{Alternative, Directive, File, Term};
use super::host::{self, Piece};
use super::layout::LexemeKind;
use super::lexer::{Kind, Token};
use crate::collect::CollectVec;
use crate::diagnostic::{Code, Diagnostic};

/// The language of a file's code, as far as the file shows it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Host {
    /// It uses something that only Muskox reads.
    Rust,
    /// C, C++, Go, Java or D, or Rust for another generator.
    Foreign,
    /// Nothing tells.
    #[default]
    Unknown,
}

impl File {
    /// Whether the file is written for grmtools, where `'A'`, `"A"` and `A` are one token.
    pub fn is_grmtools(&self) -> bool {
        self.has_directive("grmtools")
            || self.has_directive("actiontype")
            || self.alternatives().any(uses_grmtools_values)
    }

    /// Whether the file has this one of the directives that mean nothing in Rust.
    pub(super) fn has_directive(&self, wanted: &str) -> bool {
        let mut kinds = self.declarations.iter().map(|declaration| &declaration.kind);
        kinds.any(|kind| matches!(kind, Directive::Other(name) if name == wanted))
    }

    /// Tells the language of the code from the directives, the prologue and the actions.
    pub fn host(&self) -> Host {
        if self.lexemes.iter().any(|lexeme| lexeme.kind == LexemeKind::Pattern) {
            return Host::Rust;
        }
        let mut host = Host::Unknown;
        for declaration in &self.declarations {
            match &declaration.kind {
                Directive::Skip(_) | Directive::Generics(_) | Directive::Hook(..) => {
                    return Host::Rust;
                }
                Directive::Token(list)
                    if list.iter().any(|token| token.lexing.pattern.is_some()) =>
                {
                    return Host::Rust;
                }
                kind if kind.is_foreign() => host = Host::Foreign,
                _ => {}
            }
        }
        let epilogue = self.epilogue.as_ref().is_some_and(|code| host::looks_foreign(&code.text));
        if host == Host::Foreign || epilogue || self.is_grmtools() {
            Host::Foreign
        } else if self.definitions.iter().any(|definition| definition.ty.is_some())
            || self.actions().any(host::ends_in_value)
        {
            Host::Rust
        } else if self.declarations.iter().any(|declaration| declaration.kind.hints_at_c()) {
            Host::Foreign
        } else {
            Host::Unknown
        }
    }

    fn alternatives(&self) -> impl Iterator<Item = &Alternative> {
        self.definitions.iter().flat_map(|definition| &definition.alternatives)
    }

    fn actions(&self) -> impl Iterator<Item = &str> {
        self.alternatives()
            .filter_map(|alternative| Some(alternative.action.as_ref()?.text.as_str()))
    }
}

impl Directive {
    /// It shapes only C or C++ output, but may also have been left in a grammar that was ported.
    fn hints_at_c(&self) -> bool {
        match self {
            Directive::Other(name) => {
                ["pure-parser", "name-prefix", "defines", "header", "require"]
                    .contains(&name.as_str())
            }
            Directive::Define(name, Some(value)) if name.text == "api.value.type" => {
                is_c_type(&value.text)
            }
            Directive::Token(list) | Directive::Type(list) | Directive::Nonterminal(list) => {
                list.iter().any(|one| one.tag.as_ref().is_some_and(|tag| is_c_type(&tag.text)))
            }
            Directive::Define(name, _) => {
                ["api.pure", "api.prefix", "api.namespace"].contains(&name.text.as_str())
            }
            _ => false,
        }
    }

    fn is_foreign(&self) -> bool {
        match self {
            Directive::Other(name) => {
                ["union", "language", "skeleton", "destructor", "printer", "lex-param"]
                    .contains(&name.as_str())
            }
            Directive::Define(name, Some(value)) if name.text == "api.value.type" => {
                ["union", "variant", "union-directive"].contains(&value.text.as_str())
            }
            Directive::Parameters(list) => {
                list.iter().any(|code| host::split_parameter(&code.text).is_none())
            }
            Directive::Code(code) => host::looks_foreign(&code.text),
            _ => false,
        }
    }
}

/// Whether the action asks for grmtools' `$lexer` or `$span`, and no symbol has that name.
fn uses_grmtools_values(alternative: &Alternative) -> bool {
    let Some(code) = &alternative.action else { return false };
    let names_symbol = |name: &str| {
        alternative.elements.iter().any(|element| {
            let mut term = &element.term;
            while let Term::Repeat(inner, _) = term {
                term = &inner.term;
            }
            element.label.as_ref().is_some_and(|label| label.text == name)
                || matches!(term, Term::Symbol(symbol) if symbol.text == name)
        })
    };
    (code.text.contains("$lexer") || code.text.contains("$span"))
        && host::significant(&code.text).collect_vec().windows(2).any(|pair| {
            matches!(pair, [(Piece::Mark(b'$'), _), (_, name @ ("lexer" | "span"))] if !names_symbol(name))
        })
}

/// Whether a tag holds a type of C or C++.
fn is_c_type(tag: &str) -> bool {
    const WORDS: [&str; 8] =
        ["int", "long", "short", "unsigned", "float", "double", "void", "struct"];
    let tag = tag.trim();
    tag.ends_with('*')
        || (tag.starts_with("std::string") && !tag.starts_with("std::string::"))
        || tag.starts_with("std::vector<")
        || tag.split(' ').next().is_some_and(|first| WORDS.contains(&first))
}

/// The one error for a file that was written for Lrama, Ruby's generator, if this one was.
pub(super) fn lrama(tokens: &[Token]) -> Option<Diagnostic> {
    const DIRECTIVES: [&str; 8] = [
        "rule",
        "no-stdlib",
        "after-shift",
        "before-reduce",
        "after-reduce",
        "after-shift-error-token",
        "after-pop-stack",
        "error-token",
    ];
    let is_lramas =
        |token: &&Token| token.kind == Kind::Directive && DIRECTIVES.contains(&token.text.as_str());
    // There a type follows the call that has it.
    let rules = tokens.iter().position(|token| token.kind == Kind::Separator).unwrap_or(0);
    let type_behind = tokens[rules..].windows(3).find(|three| {
        matches!(three[0].kind, Kind::Mark(b')' | b'?' | b'*' | b'+'))
            && three[1].kind == Kind::Tag
            && !matches!(three[2].kind, Kind::Code | Kind::Mark(b'('))
    });
    let sign = tokens.iter().find(is_lramas).or(type_behind.map(|three| &three[1]))?;
    Some(
        Diagnostic::error(Code::UnknownDirective, "this grammar is written for Lrama")
            .label(sign.span, "only Lrama reads this")
            .note("move each `%rule name(X) <T> : ...` among the rules, as `name(X) -> T : ...`, with `%inline` before it if it has that")
            .note("a call takes its type from its rule, and a mid-rule action has it in front: `<T>{ ... }`")
            .note("leave out `%after-shift`, `%before-reduce`, `%after-reduce`, `%error-token` and `%no-stdlib`"),
    )
}
