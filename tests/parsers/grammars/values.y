// Values that are neither Clone nor Default, borrow, and are generic; parameters; mid-rule actions.
%{
use alloc::{boxed::Box, format, string::String};

/// A value with no traits at all.
pub struct Bare<T>(pub T);

/// Makes the parser's result.
pub trait Builder {
    /// What it makes.
    type Node;
    /// A leaf.
    fn leaf(&mut self, name: &str) -> Self::Node;
    /// Two nodes in one.
    fn join(&mut self, left: Self::Node, right: Self::Node) -> Self::Node;
}

/// What actions fail with.
#[derive(Debug, PartialEq)]
pub struct Odd<'a>(pub &'a str);

impl core::fmt::Display for Odd<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "{} is odd", self.0)
    }
}
%}
%generics {B: Builder}
%parse-param {builder: &mut B} {log: &mut Vec<String>, tokens: u32}
%define api.error.type {Odd<'a>}
%initial-action { log.push(format!("start {tokens}")); }

%token <Bare<&'a str>> WORD
%type <Box<B::Node>> list
%type <B::Node> item

%%

list
  : item           { $$ = Box::new($1); }
  | list ',' item  { Box::new(builder.join(*$list, $item)) }
  ;

item
  : WORD {
           // Neither } nor $1 counts here, /* nor /* here */ } */
           let odd = ['}', '$', '\''].iter().any(|&c| $1.0.contains(c)) || $1.0 == r#"}"$2"#;
           'check: { if !odd { break 'check; } return Err(Odd($1.0)); }
           builder.leaf($1.0)
       }
  | '(' WORD[a] WORD[b] <usize>{ log.push(format!("{} {}", $a.0, $b.0)); $a.0 = "changed"; $b.0.len() }[length]
       { log.push("two
 lines $1".into()); } item ')'  { log.push(format!("{} {}", $a.0, $length)); $6 }
  ;
