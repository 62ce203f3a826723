/* A yacc grammar with its C code, which a tree parser ignores. */
%{
#include <stdio.h> /* a comment /* that C does not nest */
%}
%union { int number; }
%token <number> NUM "number"
%type <number> e
%left '+'
%%
e : e '+' e { $$ = $1 + $3; printf("%c}", '}'); }
  | '(' { depth++; } e ')' { $$ = $3; }
  | NUM
  | error
%%
int main(void) { return yyparse(); }
