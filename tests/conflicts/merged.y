%token y z
%left x
%%
S : y W x | z W z ;
W : x | x x ;
