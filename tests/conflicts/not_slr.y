%define lr.type slr
%token ID
%%
s : l '=' r | r ;
l : '*' r | ID ;
r : l ;
