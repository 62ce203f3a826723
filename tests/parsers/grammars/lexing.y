%code { use alloc::{format, string::String}; }
%define lexer.case-insensitive
%token <String> NAME /\p{Alphabetic}\w*/
%token <&str> RAW /r(#*)"/ %until "\"$1"
%token <u8> BYTE /[0-9]+/ { $text.parse()? }
%token ANGLED /<.*?>/
%skip /\s+/
%skip /\/\*/ %push comment
%token '"' %push string
%token '}' %pop
%allow soft-keyword
%fallback NAME "key"

%mode string
%token TEXT /[^"$]+/
%token "${" %push initial
%token '"' %pop

%mode comment
%skip /\/\*/ %push comment
%skip /\*\// %pop
%skip /[^*\/]+|./

%%

all -> Vec<String> : item* ;

item -> String
  : NAME
  | RAW             { $1.into() }
  | ANGLED          { $1.into() }
  | BYTE            { format!("#{}", $1) }
  | "select" "key"  { format!("select by {}", $2) }
  | "select" NAME   { format!("select {}", $2) }
  | '"' part* '"'   { $2.concat() }
  ;

part -> String
  : TEXT           { $1.into() }
  | "${" item '}'  { $2 }
  ;
