// Values that borrow from the text, and a result that does not.
%define api.error.token
%token <u32> NUM /[0-9]+/ { $text.parse()? }
%token WORD /[a-z]+/
%skip / +/
%start Line

%%

Line -> usize : item*  { $1.len() } ;

item -> u32
  : WORD+ ';'        { 0 }
  | NUM '/' NUM ';'  { $1.checked_div($3).ok_or("division by zero")? }
  ;
