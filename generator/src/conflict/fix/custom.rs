//! How tightly an operator binds in most languages, told from its spelling and the shape of its rule.

use crate::grammar::{Grammar, RuleId, Symbol, TokenId};
use crate::syntax::Associativity::{self, Left, Right, Unspecified};

/// A place in the customary order. Higher binds tighter.
pub type Class = usize;

/// Infix operators, loosest first, by spelling and by the usual token names. The empty entries stand
/// for what is told by its rule.
const ORDER: [(Associativity, &str); 23] = [
    (Right, ""),
    (Left, ", ; COMMA"),
    (Right, "= := += -= *= /= %= -> => <- ASSIGN ARROW"),
    (Right, "? : if else QUESTION"),
    (Left, "|> .. ... ..= ??"),
    (Left, "|| OR"),
    (Left, "&& AND"),
    (Unspecified, ""),
    (Left, "| XOR"),
    (Left, "&"),
    (Left, "== != <> === !== =~ EQ NE NEQ"),
    (Left, "< > <= >= <=> LT GT LE GE in is not like between instanceof"),
    (Left, ""),
    (Right, ":: ++"),
    (Left, "<< >> >>> SHL SHR"),
    (Left, "+ - PLUS MINUS ADD SUB"),
    (Left, "* / % // TIMES STAR MUL DIV DIVIDE SLASH MOD"),
    (Left, "as"),
    (Unspecified, ""),
    (Right, "^ ** POW POWER"),
    (Left, ""),
    (Left, ". ?. DOT"),
    (Unspecified, ""),
];
pub const CLASSES: usize = ORDER.len();
/// The last keyword of a construct like `if … then …` or `return …`, which reaches as far as it can.
pub const KEYWORD: Class = 0;
pub const NOT: Class = 7;
const COMPARISON: Class = 11;
/// An infix operator of which nothing is known.
pub const UNKNOWN: Class = 12;
pub const PREFIX: Class = 18;
/// Two operands side by side.
pub const ADJACENT: Class = 20;
pub const POSTFIX: Class = 22;

/// The words that bind as a sign does.
const SIGNS: &str = "sizeof typeof await new delete void neg minus plus tilde bang star amp";

pub fn associativity(class: Class) -> Associativity {
    ORDER[class].0
}

fn is_spelled(grammar: &Grammar, token: TokenId, spellings: &str) -> bool {
    let token = &grammar.tokens[token];
    let own = [token.literal.as_deref().unwrap_or(""), &token.name];
    spellings.split_whitespace().any(|one| own.iter().any(|own| own.eq_ignore_ascii_case(one)))
}

/// The class of `token` where it follows an operand, if some rule has it there.
pub fn after_operand(grammar: &Grammar, token: TokenId) -> Option<Class> {
    let mut class = None;
    for (_, rule) in grammar.useful_rules() {
        if let [Symbol::Nonterminal(_), Symbol::Token(operator), rest @ ..] = &rule.rhs[..]
            && *operator == token
            // `words : WORD | words WORD` is a list.
            && (!rest.is_empty() || grammar.nonterminals[rule.lhs].rules.len() > 2)
        {
            if rest.last().is_some_and(|last| last.token().is_none()) {
                let known = ORDER.iter().position(|(_, known)| is_spelled(grammar, token, known));
                return Some(known.unwrap_or(UNKNOWN));
            }
            class =
                Some(if is_spelled(grammar, token, "is in not") { COMPARISON } else { POSTFIX });
        }
    }
    class
}

/// The class of a rule that begins with a token and ends in an operand.
pub fn of_prefix(grammar: &Grammar, rule: RuleId) -> Class {
    let rhs = &grammar.rules[rule].rhs;
    let Some(first) = rhs[0].token() else { return KEYWORD };
    let is_word =
        grammar.tokens[first].literal.as_deref().is_none_or(|it| it.contains(char::is_alphabetic));
    let is_cast = is_spelled(grammar, first, "( LPAREN")
        && rhs[rhs.len() - 2].token().is_some_and(|it| is_spelled(grammar, it, ") RPAREN"));
    match rhs.len() {
        2 if is_spelled(grammar, first, "not") => NOT,
        2 if !is_word || is_spelled(grammar, first, SIGNS) => PREFIX,
        _ if is_cast => PREFIX,
        _ => KEYWORD,
    }
}
