// A prefix increment takes an assignable place, and a field of any expression is such a place.
// Source: https://wiki.gubat.org/content/stackoverflow.com_en_all_2023-11/questions/41515345/solving-parsing-conflicts-in-a-tiny-lemon-grammar
// Remedy: layer the grammar so that only a postfix expression stands before the dot
// Left: Two rules for the same input
// Parses: ++ NAME
// Parses: NAME . NAME . NAME
// Parses: ++ ⟨ NAME . NAME ⟩
%token NAME
%right "++"
%left '.'
%%
value : place | "++" place ;
place : field | NAME ;
field : value '.' NAME ;
