// A small language for messages and recovery. Each action leaves a mark, so none can run twice unseen.
%code { use alloc::{format, string::String}; }
%parse-param {names: &mut Vec<usize>}
%token NAME /[a-z]+/
%token NUM /[0-9]+/
%token STRING /"[^"\n]*"/
%skip /\s+/
%insert NUM { "0" }
%display NAME "a name"
%message "`while` needs `do` after its condition" "while" expr ';'
%left '+'
%left '*'

%%

block -> String : stmt*  { $1.join(" ") } ;

stmt -> String
  : name '=' expr ';'              { format!("{}={};", $1, $3) }
  | "while" expr "do" block "end"  { format!("while({}){{{}}}", $2, $4) }
  | "return" expr ';'              { format!("return({});", $2) }
  | "print" STRING ';'             { format!("print({});", $2) }
  | "break" ';'                    { "break;".into() }
  ;

expr -> String
  : expr '+' expr                           { format!("({}+{})", $1, $3) }
  | expr '*' expr                           { format!("({}*{})", $1, $3) }
  | name '(' separated_list(',', expr) ')'  { format!("{}({})", $1, $3.join(",")) }
  | '(' expr ')'                            { $2 }
  | name
  | NUM                                     { $1.into() }
  | STRING                                  { $1.into() }
  ;

name -> String : NAME  { names.push(@1.start); $1.into() } ;
