%token IF ELSE OTHER
%%
stmt : IF stmt %expect 1
     | IF stmt ELSE stmt
     | expr ';'
     ;
expr : expr '+' expr | OTHER ;
