// Two possibly empty lists of the same item stand side by side.
// Source: https://github.com/lark-parser/lark/issues/258
// Remedy: keep one list, or put a delimiter between the two
// Parses: BEAD
// Parses: BEAD BEAD BEAD
%token BEAD
%%
necklace : strand strand ;
strand : piece* ;
piece : BEAD ;
