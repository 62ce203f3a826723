// C statements, with a rule for each family, where an else belongs to the nearest if.
// Source: https://github.com/zaach/jison/issues/114
// Remedy: prefer the shift on else by precedence
// Parses: if ( NAME ) NAME ;
// Parses: if ( NAME ) ⟨ if ( NAME ) NAME ; else NAME ; ⟩
// Parses: if ( NAME ) while ( NAME ) ⟨ if ( NAME ) NAME ; else NAME ; ⟩
// Parses: if ( NAME ) { if ( NAME ) NAME ; } else NAME ;
%token NAME
%%
command : NAME ';' | branch | repeat | '{' command* '}' ;
branch : "if" '(' NAME ')' command
       | "if" '(' NAME ')' command "else" command
       | "switch" '(' NAME ')' command ;
repeat : "while" '(' NAME ')' command ;
