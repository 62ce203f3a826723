// A conditional is an expression, and a semicolon or a line break may come before its optional else.
// Source: https://wiki.kunaldawn.com/content/stackoverflow.com_en_all_2023-11/questions/63555053/how-to-solve-bison-optional-else-expression-shift-reduce-error
// Remedy: write out the optional separator and prefer the shift by precedence, or drop separators before else in the lexer
// Parses: if ( NUM ) NL NUM
// Parses: if ( NUM ) ⟨ if ( NUM ) NUM else NUM ⟩
// Parses: if ( NUM ) ⟨ if ( NUM ) NUM ; else NUM ⟩
// Parses: if ( NUM ) NUM NL else NUM
%token NUM NL
%%
value : "if" '(' NUM ')' breaks value otherwise | NUM ;
otherwise : pause "else" value | %empty ;
pause : ';' | NL | %empty ;
breaks : %empty | breaks NL ;
