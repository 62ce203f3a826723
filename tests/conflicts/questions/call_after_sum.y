// Any expression may be called or added, and only the plus sign has a precedence.
// Source: https://thearchivebase.com/question/when-im-trying-to-compile-this-simple-parser-using-lemon-i-get-a-conflict/
// Remedy: give the opening parenthesis a higher precedence than plus
// Parses: NAME + ⟨ NAME ( ) ⟩
// Parses: NAME ( NAME NAME ) + NAME
// Parses: ⟨ NAME + NAME ⟩ + NAME
%token NAME
%left '+'
%%
value : sum | invocation | NAME ;
sum : value '+' value ;
invocation : value inputs ;
inputs : '(' ')' | '(' values ')' ;
values : value | value values ;
