// Expression statements follow each other with no separator, and may start with a minus or a parenthesis.
// Source: http://pullrequest.ru/10726912/konflikty-sdviga-umensheniya
// Remedy: put a separator between statements
// Parses: ⟨ WORD - WORD ⟩
// Parses: ⟨ WORD ( NUM ) ⟩
// Parses: - NUM WORD = NUM
// Parses: NUM ( WORD + NUM )
%token WORD NUM
%right '='
%left '+' '-'
%right NEGATE
%%
script : step | script step ;
step : value ;
value : NUM | WORD | WORD '(' ')' | WORD '(' value ')' | WORD '=' value
      | value '+' value | value '-' value | '-' value %prec NEGATE | '(' value ')' ;
