%token ID
%%
rules : rule | rules rule ;
rule : ID ':' symbols ;
symbols : %empty | symbols ID ;
