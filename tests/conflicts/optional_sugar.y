%token PUB ID
%%
item : PUB? ID ':' ID | ID '(' ')' ;
