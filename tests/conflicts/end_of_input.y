%token ID
%%
item : type | value ;
type : ID ;
value : ID ;
