%token LET
%token <u32> ID NUM
%type <u32> stmt
%%
stmt : LET { open_scope(); } ID '=' NUM { $3 + $5 }
     | LET ID ';' { $2 }
     ;
