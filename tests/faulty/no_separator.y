%token a
s : a ;
