// Fix: the location of `items` then includes it
// [10, 3, 2,] => (14, 10)
%token <i64> N /[0-9]+/ { $text.parse().unwrap() }
%skip / +/
%%
array -> (usize, usize) : '[' items ','? ']' { ($2, @4.start) } ;
items -> usize : N { @1.start } | N ',' items { @1.start + $3 } ;
