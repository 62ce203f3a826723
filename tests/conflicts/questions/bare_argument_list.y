// A call is a name followed by any number of expressions, with no parentheses or commas, as in ML.
// Source: https://wiki.gubat.org/content/stackoverflow.com_en_all_2023-11/questions/17933925/parsing-a-sequence-of-expressions-using-yacc
// Remedy: allow only atoms as arguments
// Parses: WORD NUM ( NUM + NUM )
// Missed: ⟨ WORD NUM ⟩ + NUM
// Parses: NUM * ⟨ WORD NUM NUM ⟩
// Missed: WORD ⟨ WORD ⟩ NUM
%token WORD NUM
%left '+'
%left '*'
%left '('
%%
term : NUM | '(' term ')' | term '+' term | term '*' term | WORD operands ;
operands : %empty | term operands ;
