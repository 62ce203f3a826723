// Fix: move `','?` to the end of `items`
// [10, 3, 2,] => 9
// [10, 3] => 7
%token <i64> N /[0-9]+/ { $text.parse().unwrap() }
%skip / +/
%%
array -> i64 : '[' items ','? ']' { $2 } ;
items -> i64 : N (',' items)? { $1 - $2.unwrap_or(0) } ;
