// The start of the next token.
%token NAME /[a-z]+/
%fallback NAME "soft"
%skip / +/

%%

all -> Vec<usize> : item+ ;

item -> usize
  : head ';'
  | '<' here NAME              { $here }
  | '=' <usize>{ @next } NAME  { $2 }
  | '>' NAME[next]             { @next.end }
  | '.'                        { @next }
  ;

head -> usize
  : "go" bang  { @next }
  | "soft"     { @next }
  ;

bang : %empty | '!' ;
here -> usize : %empty  { @next } ;
