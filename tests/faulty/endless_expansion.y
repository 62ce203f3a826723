%token a
%%
s : grow(a) ;
grow(X) : X | grow(X?) ;
