// One error for each `error`, whose value is the error alone.
%define parse.recovery resume
%token NAME /[a-z]+/
%skip / +/
%type <Error> error

%%

all -> Vec<Result<&str, Error>> : ("let" name ';' | "try" again ';')* ;
name -> Result<&str, Error> : NAME { Ok($1) } | error { Err($1) } | '(' name ')' ;
again -> Result<&str, Error> : error  { YYERROR } ;
