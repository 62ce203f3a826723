%token <i64> NUM
%token PLUS GAP
%expect-unused 'GAP'
%%
sum -> i64 : NUM | sum "PLUS" NUM { $1 + $3 } ;
