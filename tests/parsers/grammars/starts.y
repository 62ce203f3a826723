%token <u8> DIGIT /[0-9]/ { $text.as_bytes()[0] - b'0' }
%start digits sum DIGIT

%%

digits -> Vec<u8> : DIGIT+ ;

sum -> u8
  : DIGIT
  | sum '+' DIGIT  { $1 + $3 }
  ;
