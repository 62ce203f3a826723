// Patterns that take the generated lexer's code to each of its limits. Each has its place as its value.

%token <usize> T /if/ { 0 }
%token <usize> T /[f-z_é][f-z0-9_é]*/ { 1 }
%token <usize> T /-?[0-9]+(\.[0-9]+)?(e-?[0-9]+)?/ { 2 }
%token <usize> T /\./ { 3 }
%token <usize> T /\.\.\./ { 4 }
%token <usize> T /-/ { 5 }
%token <usize> T /-{8}>/ { 6 }
%token <usize> T /"([^"\\\n]|\\.)*"/ { 7 }
%token <usize> T /#[^\n]*/ { 8 }
%token <usize> T /(ab)+c?/ { 9 }
%token <usize> T /[ \n]+/ { 10 }
%token <usize> T /\{[^{}]*\}+/ { 11 }
%token <usize> T /(?s)./ { 12 }

%%

all : T* ;
