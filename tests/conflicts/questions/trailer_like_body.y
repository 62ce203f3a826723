// A frame ends in two fixed tokens, both of which may also occur in its body.
// Source: https://github.com/dabeaz/ply/issues/121
// Remedy: make the body left-recursive, or fold the trailer into the recursion
// Parses: START LOW HIGH
// Parses: START HIGH LOW HIGH
// Parses: START LOW HIGH LOW LOW HIGH
%token START LOW HIGH
%%
frame : START payload LOW HIGH ;
payload : %empty | HIGH payload | LOW payload ;
