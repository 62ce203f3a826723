%code { use alloc::{format, string::String}; }
%token <i32> NUM /[0-9]+/ { $text.parse()? }
%token NAME /[a-z]+/
%skip / +/
%left '+' '-'
%left '*'

%%

all -> String
  : "rep" NUM? NAME* '!'+  { format!("{:?} {:?} {}", $NUM, $NAME, $4.len()) }
  | "grp" (NAME '=' NUM)* <u8>('a' { 1 } | 'b' { 2 })  { format!("{:?} {}", $2, $3) }
  | "lib" delimited('(', trailing_list(',', separated_pair(NAME, ':', expr)), ')') boption('!')
    { format!("{:?} {}", $2, $3) }
  | "own" twice(NUM) twice(preceded('.', NAME))        { format!("{:?} {:?}", $2, $3) }
  ;

twice(X) -> [X; 2] : X X  { [$1, $2] } ;

expr -> i32
  : expr operator expr  { $operator($1, $3) }
  | NUM
  ;

%inline operator -> fn(i32, i32) -> i32
  : '+' { |a, b| a + b } | '-' { |a, b| a - b } | '*' { |a, b| a * b }
  ;
