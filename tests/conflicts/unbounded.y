%token ID NUM
%%
s : a list '!' | b list '?' ;
a : ID ;
b : ID ;
list : NUM | list NUM ;
