// `error` with a value, for which it has no declaration.
%define api.error.token
%token NAME /[a-z]+/
%token <u8> NUM /[0-9]+/ { $text.parse()? }
%expect-unused NUM
%skip / +/

%%

items -> Vec<Result<&str, Skipped<'_>>> : item* ;

item -> Result<&str, Skipped<'_>>
  : NAME ';'   { Ok($1) }
  | '!' ';'    { YYERROR("no") }
  | error ';'  { Err($1) }
  ;
