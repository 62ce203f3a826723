%glr-parser
%define api.location.type {Pos}
%token <usize> NAME /[a-z]+/ { @next }
%type <String> error
%%
all -> usize : NAME { @next } | error { $1.len() } | /(/ { 0 } ;
