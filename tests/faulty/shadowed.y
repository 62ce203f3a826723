%token NAME /[a-z]+/
%token IF /if/
%token <u8> DIGIT /[0-9]/ { $txet.parse()? }
%skip /[a-c]/
%%
s : NAME IF DIGIT ;
