%token <i64> NUM /[0-9]+/ { $text.parse()? }
%skip /\s+/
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
