//! A grammar as the syntax tree of a yacc file, which is where Muskox's pipeline begins.
//!
//! Every span is one of the `.lalrpop` file, so all that the pipeline reports is shown there.

mod actions;
mod signature;
mod value;

use muskox::diagnostic::Diagnostics;
use muskox::source::{Source, Span};
use muskox::syntax::{
    Alternative, Declaration, Declared, Definition, Directive, Element, File, Lexing, Spelling,
    SymbolRef, Term, Text,
};

use crate::grammar::terminals::Pattern;
use crate::grammar::{self, Atom, Grammar, Options};
use crate::syntax::{self, Terminal};
use actions::{Actions, CONTEXT};

/// Whether a file of this name is in LALRPOP's notation.
pub fn is_lalrpop(name: &str) -> bool {
    name.to_ascii_lowercase().ends_with(".lalrpop")
}

/// Reads the rules and the lexer of a `.lalrpop` file, without its code. A faulty file has no rules.
pub fn read(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> File {
    match syntax::parse(source).and_then(|file| grammar::lower(file, options)) {
        Ok(grammar) => Translator::new(&grammar).file(None),
        Err(fault) => {
            diagnostics.push(fault);
            File { damaged: true, ..File::default() }
        }
    }
}

/// The same with types and actions, for the module that `crate::module` wraps.
pub(crate) fn with_code(grammar: &Grammar) -> File {
    Translator::new(grammar).file(Some(Actions::new(grammar)))
}

struct Translator<'a> {
    grammar: &'a Grammar,
    declarations: Vec<Declaration>,
}

/// Yacc has these names for tokens of its own.
fn name(written: &str) -> String {
    let is_taken = ["error", "YYerror", "YYEOF", "$end", "$accept"].contains(&written);
    if is_taken { format!("`{written}`") } else { written.to_owned() }
}

fn terminal(terminal: &Terminal, span: Span) -> SymbolRef {
    let (spelling, text) = match terminal {
        Terminal::Literal(text) => (Spelling::String, text.clone()),
        Terminal::Regex(text) if text.contains('"') => (Spelling::Name, format!("r#\"{text}\"#")),
        Terminal::Regex(text) => (Spelling::Name, format!("r\"{text}\"")),
        Terminal::Name(own) => (Spelling::Name, name(own)),
    };
    SymbolRef { spelling, text, span }
}

impl<'a> Translator<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        Self { grammar, declarations: Vec::new() }
    }

    fn file(mut self, mut actions: Option<Actions>) -> File {
        let grammar = self.grammar;
        let mut definitions = Vec::new();
        let mut starts = Vec::new();
        for own in grammar.nonterminals.iter().filter(|it| !it.is_inline) {
            let name = Text { text: name(&own.name.text), span: own.name.span };
            let mut alternatives = Vec::new();
            for production in &own.productions {
                let (atoms, span) = (production.atoms.iter(), production.span);
                let elements = atoms.map(|&(atom, span)| self.element(atom, span)).collect();
                let code = actions.as_mut().and_then(|actions| actions.code(own, production));
                let action = code.map(|text| Text { text, span });
                alternatives.push(Alternative { elements, action, span, ..Alternative::default() });
            }
            if own.visibility.is_some() {
                starts.push(SymbolRef {
                    spelling: Spelling::Name,
                    text: name.text.clone(),
                    span: name.span,
                });
            }
            let ty = actions.is_some().then(|| Text { text: own.ty.clone(), span: name.span });
            definitions.push(Definition { name, ty, alternatives, ..Definition::default() });
        }
        self.declare(Directive::Start(starts));
        self.define("lr.type", "ielr");
        // LALRPOP builds its DFA lazily, and so takes large ones. The author has no way to raise this.
        self.define("limit.dfa-states", "100000");
        self.declare_terminals(actions.as_ref());
        if actions.is_some() {
            self.declare_code();
        }
        // The pipeline's lexer prefers the earlier pattern.
        grammar.lexicon.patterns.iter().rev().for_each(|pattern| self.declare_pattern(pattern));
        let (declarations, separator) = (self.declarations, grammar.file.header);
        File { declarations, definitions, separator, is_lalrpop: true, ..File::default() }
    }

    fn element(&self, atom: Atom, span: Span) -> Element {
        let named = |text| SymbolRef { spelling: Spelling::Name, text, span };
        let symbol = match atom {
            Atom::Terminal(id) => terminal(&self.grammar.lexicon.terminals[id.0].name, span),
            Atom::Nonterminal(id) => named(name(&self.grammar.nonterminals[id.0].name.text)),
            Atom::Error => named("error".to_owned()),
        };
        Element { term: Term::Symbol(symbol), label: None, span }
    }

    fn text(&self, text: &str) -> Text {
        Text { text: text.to_owned(), span: self.grammar.file.header }
    }

    fn declare(&mut self, kind: Directive) {
        self.declarations.push(Declaration { kind, span: self.grammar.file.header });
    }

    fn define(&mut self, variable: &str, value: &str) {
        self.declare(Directive::Define(self.text(variable), Some(self.text(value))));
    }

    fn declare_terminals(&mut self, actions: Option<&Actions>) {
        let mut list = Vec::new();
        for (id, own) in self.grammar.lexicon.terminals.iter().enumerate() {
            let text = |text: &str| Text { text: text.to_owned(), span: own.span };
            list.push(Declared {
                tag: actions.filter(|actions| actions.is_read[id]).map(|_| text(&own.ty)),
                mapping: actions.map(|_| text(&own.mapping)),
                ..Declared::bare(terminal(&own.name, own.span))
            });
        }
        self.declare(Directive::Token(list));
    }

    fn declare_pattern(&mut self, pattern: &Pattern) {
        // A pattern's span leaves out its delimiters.
        let span = Span::new(pattern.span.start + 1, pattern.span.end - 1);
        let (text, rank) = (Text { text: pattern.regex(), span }, Some(pattern.rank));
        let lexing = Lexing { pattern: Some(text), rank, ..Lexing::default() };
        self.declare(match &pattern.terminal {
            Some(own) => Directive::Token(vec![Declared {
                lexing,
                ..Declared::bare(terminal(own, pattern.span))
            }]),
            None => Directive::Skip(lexing),
        });
    }

    fn declare_code(&mut self) {
        let grammar = self.grammar;
        self.declare(Directive::Allow(vec![self.text("all")]));
        self.define("api.backend", "table");
        self.define("api.token.type", grammar.file.token_type());
        self.define("api.error.type", &format!("yy::lalrpop::Failure<{}>", grammar.error_type()));
        self.declare(Directive::Generics(self.text(&grammar.generics().join(", "))));
        let context = self.text(&format!("{CONTEXT}: &mut {}", grammar.context_type()));
        self.declare(Directive::Parameters(vec![context]));
        if let Some(span) = grammar.recovery {
            let error = SymbolRef { spelling: Spelling::Name, text: "error".to_owned(), span };
            let tag = Some(self.text(&grammar.file.recovery_type()));
            self.declare(Directive::Type(vec![Declared { tag, ..Declared::bare(error.clone()) }]));
            let value = format!(
                "let (error, dropped_tokens) = {CONTEXT}.take_recovered();\n\
                 __lalrpop_util::ErrorRecovery {{ error, dropped_tokens }}"
            );
            self.declare(Directive::Insert(vec![error], self.text(&value)));
        }
    }
}
