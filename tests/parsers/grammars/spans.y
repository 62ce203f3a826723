%code { use core::ops::Range; }
%parse-param {seen: &mut Vec<(&'static str, Range<usize>)>}
%skip / +/

%%

all : '[' padded ']' nothing  { seen.push(("all", @$)); seen.push(("nothing", @nothing)); } ;

padded
  : sign? 'x' { seen.push(("mid", @$)); seen.push(("x", @2)); } ('y' 'z')[pair] nothing
    { seen.push(("padded", @$)); seen.push(("pair", @pair)); }
  ;

sign : '-' ;
nothing : %empty ;
