// After a type comes a comma list of variables or of prototypes, and either list may be empty.
// Source: https://github.com/lalrpop/lalrpop/issues/271
// Remedy: require at least one item in the lists
// Parses: TYPE NAME , NAME ;
// Parses: TYPE NAME ( TYPE NAME ) , NAME ( ) ;
// Parses: TYPE NAME , ; TYPE NAME ( ) ;
%token TYPE NAME
%%
unit : global* ;
global : TYPE variables ';' | TYPE signatures ';' ;
variables : %empty | NAME | NAME ',' variables ;
signatures : %empty | signature | signature ',' signatures ;
signature : NAME '(' formal* ')' ;
formal : TYPE NAME ;
