// Fix: move `','?` to the end of `items`
// [1, 2, 3,] => [3, 2, 1]
%token <i64> N /[0-9]+/ { $text.parse().unwrap() }
%skip / +/
%%
array -> Vec<i64> : '[' items(N) ','? ']' { $2 } ;
items(X) -> Vec<X> : X { vec![$1] } | X ',' items(X) { $$ = $3; $$.push($1); } ;
