// Expressions with a rule for each level. The driver adds the actions, and contestants/descent
// counts on the order of tokens and rules.

%token NUMBER '(' ')' ';' '|' '&' '<' '=' '+' '-' '*' '/' '!'

%%

program
  : %empty
  | program either ';'
  ;

either
  : either '|' both
  | both
  ;

both
  : both '&' comparison
  | comparison
  ;

comparison
  : comparison '<' sum
  | comparison '=' sum
  | sum
  ;

sum
  : sum '+' product
  | sum '-' product
  | product
  ;

product
  : product '*' unary
  | product '/' unary
  | unary
  ;

unary
  : '!' unary
  | primary
  ;

primary
  : '(' either ')'
  | NUMBER
  ;
