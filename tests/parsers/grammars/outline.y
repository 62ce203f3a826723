// Layout with values, for text that may come in pieces.
%define lexer.stream
%token <String> WORD /\w+/
%skip /\s+|#.*/
%skip /\/\*/ %push comment
%layout newline NEWLINE
%layout indent INDENT DEDENT
%layout join '(' ')'
%code { use alloc::{format, string::String}; }
%mode comment
%skip /\*\// %pop
%skip /(?s:.)/

%%

entries -> String : entry*  { $1.join(" ") } ;

entry -> String
  : word NEWLINE
  | word ':' NEWLINE INDENT entries DEDENT  { format!("{}[{}]", $1, $5) }
  ;

word -> String
  : WORD           { format!("{}@{}", $1, @1.start) }
  | '(' WORD* ')'  { $2.concat() }
  ;
