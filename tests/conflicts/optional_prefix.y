%token PUB ID
%%
item : visibility ID ':' ID
     | ID '(' ')'
     ;
visibility : %empty | PUB ;
