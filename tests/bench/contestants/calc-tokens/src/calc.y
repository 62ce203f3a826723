%token <i64> NUM
%type <i64> expr
%left '+' '-'
%left '*' '/'
%%
expr : expr '+' expr  { $1 + $3 }
     | expr '-' expr  { $1 - $3 }
     | expr '*' expr  { $1 * $3 }
     | expr '/' expr  { $1 / $3 }
     | '(' expr ')'   { $2 }
     | NUM
     ;
