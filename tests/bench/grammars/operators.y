// The language of levels.y, with `%left`. The driver adds the actions, and contestants/descent
// counts on the order of tokens and rules.

%token NUMBER '(' ')' ';' '|' '&' '<' '=' '+' '-' '*' '/' '!'

%left '|'
%left '&'
%left '<' '='
%left '+' '-'
%left '*' '/'
%right '!'

%%

program
  : %empty
  | program expr ';'
  ;

expr
  : expr '|' expr
  | expr '&' expr
  | expr '<' expr
  | expr '=' expr
  | expr '+' expr
  | expr '-' expr
  | expr '*' expr
  | expr '/' expr
  | '!' expr
  | '(' expr ')'
  | NUMBER
  ;
