// A GLR parser whose values cannot be cloned, and whose actions say when they run.
%code {
use alloc::{format, string::String, vec::Vec};

/// The text of a tree.
#[derive(Debug, PartialEq, Eq)]
pub struct Unique(pub String);
}
%glr-parser
%parse-param {log: &mut Vec<String>}
%token <Unique> NAME /[a-z]+/ { Unique($text.into()) }
%insert NAME { Unique("?".into()) }
%skip /\s+/

%%

program -> Vec<Unique> : statement* ;

statement -> Unique
  : expr ';' %dprec 1           { log.push(format!("statement {:?}", @$)); $1 }
  | NAME '*' NAME ';' %dprec 2  { Unique(format!("declare {} {}", $1.0, $3.0)) }
  | error ';'                   { Unique("error".into()) }
  ;

expr -> Unique
  : atom
  | expr '*' atom                 { Unique(format!("({} * {})", $1.0, $3.0)) }
  | '(' parameters ')' "=>" atom  { Unique(format!("fn({}) {}", $2.join(","), $5.0)) }
  ;

parameters -> Vec<String>
  : NAME                 { log.push(format!("parameter {}", $1.0)); alloc::vec![$1.0] }
  | parameters ',' NAME  { $$.push($3.0); }
  ;

atom -> Unique
  : NAME          { log.push(format!("name {}", $1.0)); if $1.0 == "bad" { YYERROR; } $1 }
  | '(' expr ')'  { $2 }
  ;
