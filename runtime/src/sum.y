// sum.y
%define api.error.type {core::num::ParseIntError}
%define api.error.token
%token <u32> NUM /[0-9]+/ { $text.parse()? }
%insert NUM { 0 }
%token NAME /[a-z]+/
%expect-unused NAME
%skip /[ \n]+/

%%

sum -> u32
  : sum '+' term  { $1.saturating_add($3) }
  | term
  ;

term -> u32
  : NUM
  | "one"        { 1 }
  | '(' sum ')'  { $2 }
  ;
