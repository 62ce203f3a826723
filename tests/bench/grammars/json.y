// JSON. The driver adds the actions, and contestants/descent counts on the order of tokens and rules.

%token STRING NUMBER TRUE FALSE NULL '{' '}' '[' ']' ':' ','

%%

value
  : STRING
  | NUMBER
  | TRUE
  | FALSE
  | NULL
  | object
  | array
  ;

object
  : '{' '}'
  | '{' members '}'
  ;

members
  : member
  | members ',' member
  ;

member
  : STRING ':' value
  ;

array
  : '[' ']'
  | '[' values ']'
  ;

values
  : value
  | values ',' value
  ;
