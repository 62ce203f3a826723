// The cycle in `c` makes the parser count its reductions. Those of a long list must not add up.
%skip / /
%expect-rr 1
%allow all

%%

s -> usize
  : list
  | 'x' c  { 0 }
  ;

list -> usize
  : %empty    { 0 }
  | list 'n'  { $1 + 1 }
  ;

c : c | 'y' ;
