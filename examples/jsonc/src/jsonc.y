// JSON with comments and trailing commas, as editors have it for their settings.

// The formatter recurses on the tree, so its depth is bounded here.
%define limit.stack-depth 1000

%token STRING /"([^"\\\x00-\x1f]|\\(["\\\/bfnrt]|u[0-9a-fA-F]{4}))*"/
%token NUMBER /-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?/
%skip /[ \t\r\n]+/
%skip /\/\/[^\r\n]*/
%skip /\/\*/ %until "*/"

%%

/// Any value. A file is one.
value : object | array | scalar ;

/// Members in braces.
object : '{'[open] trailing_list(',', member) '}'[close] ;

/// A key with its value.
member : STRING[key] ':' value ;

/// Values in brackets.
array : '['[open] trailing_list(',', value) ']'[close] ;

/// A value that is one token.
scalar : STRING | NUMBER | "true" | "false" | "null" ;
