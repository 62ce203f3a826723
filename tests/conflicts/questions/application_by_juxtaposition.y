// A small functional language applies a function by writing its argument after it, tighter than any operator.
// Source: https://jquery-angular.wekeepcoding.com/article/10442083/Fixing+Ambiguous+Grammer+in+CUP
// Remedy: give application a left-recursive layer of its own over the atoms
// Parses: ⟨ NAME NUM ⟩ NUM
// Parses: ⟨ NAME NUM ⟩ + NUM
// Parses: NUM * ⟨ NAME NAME ⟩
// Missed: fn NAME => NUM + ⟨ NAME ( NUM ) ⟩
%token NAME NUM
%left '(' ')'
%left '+'
%left '*'
%%
phrase : "let" NAME '=' phrase "in" phrase | "fn" NAME "=>" phrase | term ;
term : term '+' term | term '*' term | term term | NUM | NAME | '(' phrase ')' ;
