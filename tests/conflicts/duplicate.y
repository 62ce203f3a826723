%token ID NUM
%type <u8> atom
%%
atom : ID { 1 }
     | NUM { 2 }
     | ID { 3 }
     ;
