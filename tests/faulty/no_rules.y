%token a
%%
