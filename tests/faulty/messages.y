%token a b c
%message "fits" a c
%message "the same place" a a
%message "no error" a b
%message "too early" c a
%%
s : a b ;
%expect-unused c
