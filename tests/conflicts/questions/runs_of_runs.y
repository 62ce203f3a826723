// A text is one or more runs, and a run is one or more marks.
// Source: https://github.com/lalrpop/lalrpop/issues/145
// Remedy: keep one of the two repetitions, or put a delimiter between runs
// Parses: MARK
// Parses: MARK MARK
// Parses: MARK MARK MARK
%token MARK
%%
text : run+ ;
run : MARK+ ;
