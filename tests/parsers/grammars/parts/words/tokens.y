%token <i32> NUM /[0-9]+/ { $text.parse()? }
%skip / +/
%%
