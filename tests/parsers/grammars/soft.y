// A soft keyword, for tokens whose spans do not tell them apart.
%token <u32> NAME
%token KEY
%fallback NAME KEY

%%

s -> u32
  : NAME ';'   { $1 }
  | error KEY  { $2 }
  | '+'        { 0 }
  ;
