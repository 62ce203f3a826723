%token a b
%%
s : x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x ;
%inline x : a | b ;
