// Each way in which a grammar shapes its lossless tree.
%token NAME /[a-z]+/
%token NUM /[0-9]+/
%skip /\s+/
%skip /#.*\n?/
%mode initial comment
%skip /\(\*/ %push comment
%mode comment
%skip /\*\)/ %pop
%skip /(?s:.)/
%mode initial
%hide binding
%left '+' '-'
%start statements expr

%%

statements : %empty | statements statement ;

/// Something to do.
statement
  /// Gives names a value.
  : "let" "mut"?[mutable] binding ';' %node assignment
  | "const" binding ';' %node assignment
  | "while" expr[condition] block
  | "fn" NAME '(' trailing_list(',', parameter)[input] ')' result block
  | expr ';'
  | "skip" error ';'
  ;

binding : names '=' expr[value] ;

names : NAME | names ',' NAME ;

parameter : NAME (':' type)? ;

result : %empty | "->" type ;

type : "int" | "text" ;

block : '{' statements '}' ;

expr : expr[left] ('+' | '-')[operator] expr[right] %node binary | product ;

product : atom ('*' atom)* ;

atom : NUM | NAME | '(' expr ')' ;
