// A table's header gives the number of cells in each row, and rows and cells both start with a string.
// Source: https://ios-ruby-on-rails.developreference.com/article/24872726/bison+a+specific+number+of+recursions
// Remedy: count outside the grammar, with a predicate or an end-of-row token from the lexer
// Left: A missing terminator
// Parses: table NUM STR STR NUM STR NUM flag
// Parses: table NUM STR STR STR NUM
// Parses: table NUM STR STR NUM STR label STR STR NUM
// Parses: table NUM STR STR NUM STR default NUM STR STR NUM
%token STR NUM
%%
sheet : "table" NUM rows ;
rows : row | rows row ;
row : STR caption fallback cells ;
caption : %empty | "label" STR ;
fallback : %empty | "default" NUM ;
cells : cell | cells cell ;
cell : STR note NUM "flag"? ;
note : %empty | STR ;
