%token a
%start s
%%
loop : again | a ;
again : loop ;
s : loop ;
