%allow conflict

%%

s : b ;
e : 'x' | ;
b : e b | e ;
