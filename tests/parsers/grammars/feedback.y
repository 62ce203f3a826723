// Hooks that depend on actions, under recovery.
%parse-param {types: &mut Vec<&'input str>}
%token NAME /[a-z]+/
%token <&str> TYPE
%skip /\s+/
%hook NAME { types.contains(&$text).then_some(Token::TYPE($text)) }

%%

program -> Vec<&str> : statement* ;

statement -> &str
  : "typedef" NAME ';'  { types.push($2); "typedef" }
  | TYPE '*' NAME ';'   { "declaration" }
  | NAME '*' NAME ';'   { "product" }
  ;
