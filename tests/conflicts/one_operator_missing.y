%token NUM
%left '+'
%left '*' // binds tighter
%%
expr : expr '+' expr | expr '*' expr | expr '/' expr | NUM ;
