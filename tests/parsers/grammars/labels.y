// Labels as variables, beside words that only look like them.
%code {
    use alloc::{format, string::{String, ToString}};
    use core::fmt;

    macro_rules! operate { (add $left:expr, $right:expr) => { $left + $right }; }

    fn shown(value: impl fmt::Display) -> String { value.to_string() }
}
%token <i64> N /[0-9]+/ { $text.parse()? }
%token <String> W /[A-Z]+/
%skip / +/

%%

top -> String
  : 'n' number  { shown($2) }
  | 'w' words   { $2 }
  ;

number -> i64
  : N[add] 'a' N[b]     { $$ = operate!(add $$, $b); }
  | N[a] 'b' N[b]       { if matches!(Some(b), Some(a) if a > 5) { $$ += 100; } }
  | N[a] 'c' N[b]       { fn twice(a: i64) -> i64 { a * 2 } $$ += twice(b); }
  | N[a] 'd' N?[b]      { match b { Some(a) => a, None => a } }
  | N[a] 'e' N[b]       { let twice = |a| a * 2; twice(b) + a }
  | N[max] 'f' N        { use core::cmp::*; max($max, $3) }
  | N[a] 'g'[add] N[b]  { operate!(add $a, $b) }
  | N[a] 'h' N[b]       { $$ += b; $$ *= a; }
  ;

words -> String
  : W[t] 'a' W       { $$ = (String::from("<{t}>") + &$$).replace("{t}", &$3); }
  | W[all] 'b'       { let length = all.len(); $$ += &shown(length); }
  | W[all] 'c' N[n]  { if n > 0 { $$ = all + "+"; } else { $$ = all + "-"; } }
  | 'd'[op] W[fmt]   { format!("{op}{fmt}", op = "+") }
  ;
