%token <i64> NUM
%token PLUS SPARE
%type <i64> expr
%type <String> name
%lef PLUS
%%
expr : expr PLUS trem { $1 + $4 }
     | name
     | term           { $1 }
     | %empty
     | NUM[n] NUM[n]  { $n + $m }
     ;
term : NUM { $1 } ;
name : NUM { $1.to_string()
     | PLUS { String::new() }
     ;
