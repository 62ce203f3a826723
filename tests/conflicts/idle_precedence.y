%token NUM
%left '+' '-'
%%
sum : NUM | sum '+' NUM | sum '-' NUM ;
