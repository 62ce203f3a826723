// So many rules that each arm gets a function of its own, with every kind of action among them.

%code { use core::ops::Range; }

// The type is sound only where `'input` outlives `'seen`, which no declaration says.
%parse-param {seen: &'seen mut Vec<(&'input str, Range<usize>)>}
%token <u32> NUM /[0-9]+/ { $text.parse()? }
%skip / +/

%%

items -> Vec<u32>
  : %empty           { Vec::new() }
  | items item ';'   { $$.push($2); }
  | items error ';'  { yyerrok; $1 }
  | items '.'        { YYACCEPT($1); }
  ;

item -> u32
  : '#' digit digit digit         { $2 * 100 + $3 * 10 + $4 }
  | NUM '+' NUM                   { $1 + $3 }
  | NUM '-' NUM                   { $1.checked_sub($3).ok_or("below zero")? }
  | NUM '*' NUM                   { seen.push(("", @3)); $1 * $3 }
  | NUM { $1 += 1; } '!' '!' NUM  { if $5 == 0 { YYERROR } else { $1 / $5 } }
  | NUM
  ;

%inline digit -> u32
  : 'a' { 0 } | 'b' { 1 } | 'c' { 2 } | 'd' { 3 } | 'e' { 4 } | 'f' { 5 } | 'g' { 6 }
  ;
