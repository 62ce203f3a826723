%parse-param {log: &mut Vec<&'static str>}
%token <u32> NUM /[0-9]+/ { $text.parse()? }
%skip / +/
%type <Vec<u32>> items
%type <u32> item

%%

items
  : %empty         { Vec::new() }
  | items item     { $$.push($2); }
  | items "stop"   { YYACCEPT($1); }
  | items "abort"  { YYABORT; }
  ;

item
  : NUM ';' {
            if YYRECOVERING() { log.push("recovering"); }
            match $1 { 13 => YYERROR, 7 => YYERROR("unlucky"), number => number }
        }
  | error ';'  { 0 }
  | error '!'  { yyerrok; 1 }
  | '<' error  { yyclearin; 2 }
  | '?' error  { yyerrok; YYERROR }
  ;
