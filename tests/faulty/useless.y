%token a b c unused
%%
s : a | loop b ;
loop : loop c ;
island : c ;
