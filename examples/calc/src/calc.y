// Sums and products, one to a line or with `;` between them.

%token <i64> NUM /[0-9]+/ { $text.parse()? }
%token END 0
%skip /[ \t\r]+/

%type <Vec<i64>> input lines
%type <i64> expr
%display expr "an expression"

%left '+' '-'
%left '*' '/' '%'
%precedence NEG
%right '^'

%%

input
  : lines
  | lines expr  { $$.push($expr); }
  | lines error END
  ;

// After a syntax error the parser skips to the next separator, and goes on from there.
lines
  : %empty                 { Vec::new() }
  | lines separator
  | lines expr separator   { $$.push($expr); }
  | lines error separator  { yyerrok; $lines }
  ;

separator : ';' | '\n' ;

expr
  : expr[a] '+' expr[b]  { $a.checked_add($b).ok_or("overflow")? }
  | expr[a] '-' expr[b]  { $a.checked_sub($b).ok_or("overflow")? }
  | expr[a] '*' expr[b]  { $a.checked_mul($b).ok_or("overflow")? }
  | expr[a] '/' expr[b]  { $a.checked_div($b).ok_or("division by zero, or overflow")? }
  | expr[a] '%' expr[b]  { $a.checked_rem($b).ok_or("division by zero, or overflow")? }
  | expr[a] '^' expr[b]  { $a.checked_pow($b.try_into()?).ok_or("overflow")? }
  | '-' expr %prec NEG   { $2.checked_neg().ok_or("overflow")? }
  | '(' expr ')'         { $2 }
  | NUM
  ;
