//! Each production's action in yacc's notation. It calls the functions that hold the user's code.

use super::value::{Place, Reduction, Value};
use crate::grammar::{Atom, Grammar, Nonterminal, Production, TerminalId};

/// The one parse parameter, which is the runtime's `Context`.
pub const CONTEXT: &str = "yy_context";

/// Writes actions, and notes which terminals' values they read.
pub(super) struct Actions<'a> {
    grammar: &'a Grammar,
    /// Indexed by [`TerminalId`]. A value that nothing reads is never stored.
    pub is_read: Vec<bool>,
    /// What every call begins with: the type arguments, `(`, and the grammar's parameters.
    opening: String,
}

impl<'a> Actions<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let parameters = 0..grammar.parameters().len();
        let passed: String = parameters.map(|it| format!("{CONTEXT}.arguments.{it}, ")).collect();
        let opening = format!("{}({passed}", grammar.type_arguments());
        Self { grammar, is_read: vec![false; grammar.lexicon.terminals.len()], opening }
    }

    /// The code for a production of `owner`. There is none where yacc's default does.
    pub fn code(&mut self, owner: &Nonterminal, production: &Production) -> Option<String> {
        let Reduction { calls, value } = Reduction::new(&production.recipe, &production.atoms);
        let mut code = String::new();
        for (number, (function, arguments)) in calls.iter().enumerate() {
            let arguments = self.list(arguments, production);
            let question = if self.grammar.functions[function.0].is_fallible { "?" } else { "" };
            let call = format!("yy_action{}{}{arguments}){question}", function.0, self.opening);
            if value == Value::Returned(number) && number + 1 == calls.len() {
                return Some(code + &call);
            }
            code += &format!("let yy_made{number} = {call};\n");
        }
        let is_default = calls.is_empty() && owner.ty == "()";
        (!is_default).then(|| code + &self.expression(&value, production))
    }

    fn list(&mut self, values: &[Value], production: &Production) -> String {
        values.iter().map(|value| self.expression(value, production)).collect::<Vec<_>>().join(", ")
    }

    fn expression(&mut self, value: &Value, production: &Production) -> String {
        match value {
            Value::Symbol(position) => {
                if let Atom::Terminal(TerminalId(id)) = production.atoms[*position].0 {
                    self.is_read[id] = true;
                }
                format!("${}", position + 1)
            }
            Value::Returned(number) => format!("yy_made{number}"),
            Value::Location(place) => self.location(*place),
            Value::Tuple(values) => format!("({})", self.list(values, production)),
            Value::Option(None) => "yy::None".to_owned(),
            Value::Option(Some(value)) => {
                format!("yy::Some({})", self.expression(value, production))
            }
            Value::List(None) => "yy::Vec::new()".to_owned(),
            Value::List(Some(value)) => format!("yy::vec![{}]", self.expression(value, production)),
            Value::Push(values) => {
                format!("yy::lalrpop::pushed({})", self.list(&values[..], production))
            }
        }
    }

    fn location(&self, place: Place) -> String {
        let number = match place {
            Place::Start(position) => format!("@{}.start", position + 1),
            Place::End(position) => format!("@{}.end", position + 1),
            Place::Next => format!("{CONTEXT}.next"),
        };
        if self.grammar.has_offsets() { number } else { format!("{CONTEXT}.places.get({number})") }
    }
}
