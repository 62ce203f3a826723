%%
s : 'a' e 'c' | 'a' f 'd' | 'b' f 'c' | 'b' e 'd' ;
e : 'x' ;
f : 'x' ;
