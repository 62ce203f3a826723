// JSON (RFC 8259), on the tokens of a `logos` lexer.

%code {
    use std::borrow::Cow;

    use crate::lexer::{Token, unescape};
    use crate::value::Value;
}

%define api.token.type {Token<'a>}
%define limit.stack-depth 3000

%token <&'a str> String "string"
%token <&'a str> Number "number"
%token True "true"  False "false"  Null "null"
%token '{' => { Token::OpenBrace }  '}' => { Token::CloseBrace }
%token '[' => { Token::OpenBracket }  ']' => { Token::CloseBracket }
%token ':' => { Token::Colon }  ',' => { Token::Comma }

%%

value -> Value<'a>
  : '{' separated_list(',', member) '}'  { Value::Object($2) }
  | '[' separated_list(',', value) ']'   { Value::Array($2) }
  | string                               { Value::String($1) }
  | Number                               { Value::Number($1) }
  | "true"                               { Value::Bool(true) }
  | "false"                              { Value::Bool(false) }
  | "null"                               { Value::Null }
  ;

member -> (Cow<'a, str>, Value<'a>)
  : string ':' value  { ($string, $value) }
  ;

string -> Cow<'a, str>
  : String  { unescape($1)? }
  ;
