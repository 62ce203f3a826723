%expect 1
%%
s : 'a' %expect-rr 2 ;
