%token NUM
%left '+'
%%
expr : expr '+' expr | '-' expr | NUM ;
