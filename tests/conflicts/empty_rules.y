%token WORD
%%
text : %empty | text words ;
words : %empty | words WORD ;
