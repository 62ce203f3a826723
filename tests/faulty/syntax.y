%token 'x
%token '\q' <unclosed
%%
s : a + | ( b ;
t u ;
