// An LL(1) grammar with a bit of everything.
%code { use core::ops::Range; }
%parse-param {log: &mut Vec<Range<usize>>}
%token <i64> NUM /[0-9]+/ { $text.parse()? }
%token WORD /[a-z]+/
%skip / +/
%start program sum
%type <Vec<i64>> program
%type <i64> statement sum terms atom

%%

program : statement* ;

statement
  : sum ';'        { log.push(@$); $1 }
  | '!' WORD? ';'  { if $2.is_none() { YYABORT; } 0 }
  ;

sum : atom terms  { $1 + $2 } ;

terms
  : '+' { log.push(@1); } sum  { $3 }
  | %empty                     { log.push(@$); 0 }
  ;

atom
  : NUM
  | '(' sum ')'                       { $2 }
  | '[' separated_list(',', sum) ']'  { $2.into_iter().max().ok_or("no maximum")? }
  ;
