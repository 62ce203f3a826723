%token SHORT /c+/
%token WINDOW /[ab]*a[ab]{30}/
%%
s : SHORT WINDOW ;
