%allow useless
%token <u8> NUM
%token <char> LETTER
%%
all -> u8 : mixed { $1 } | acting { $1 } | twice | endless { $1 } | growing { $1 } ;
mixed : '(' NUM ')' | LETTER ;
acting : '[' NUM ']' { log(); } ;
twice -> u8 : '<' NUM NUM '>' ;
endless : '{' deeper* '}' ;
deeper : '!' endless ;
growing : '#' (NUM growing growing growing growing growing growing) ;
