%{
#![allow(clippy::pedantic)]
%}
%define api.token.type {Tok}
%parse-param {type: u8} {log: &mut Log} {log: u8}
%token <u32> SIZE => { Tok::Size($$, $$) }
%token <i64> N
%token PLUS
%%
top -> usize : SIZE byte digits hole { if $1 > 3 { return 0; } 1 } ;
byte -> Result<u8, E> : N { let n = u8::try_from($1).map_err(|_| E)?; Ok(n) } | PLUS { $$ = (|| Ok(f()?))(); } ;
digits -> impl Iterator<Item = u8> : N { macro_rules! all { ($v:expr) => { 0..$v }; } all!($1) } ;
hole -> Vec<_> : N* ;
