%token a
%%
s : two(a) cycle list(a, a) a(a) lsit(a) ;
two(X, Y) : X Y ;
%inline cycle : a cycle | a ;
