%token IF THEN ELSE COND OTHER
%%
stmt : IF COND THEN stmt
     | IF COND THEN stmt ELSE stmt
     | OTHER
     ;
