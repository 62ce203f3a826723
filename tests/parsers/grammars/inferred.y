// Types that are inferred, values that are passed on, patterns in rules, and conditions.
%code { use alloc::{format, string::String}; }
%token <i32> NUM /[0-9]+/ { $text.parse()? }
%token NAME /[a-z]+/
%skip / +/

%%

all -> String
  : "sum" sum                               { format!("{}", $sum + 1) }
  | "names" names                           { $names.join("-") }
  | "inner" inner keyed                     { format!("{} {}", $inner, $keyed) }
  | "wrapped" wrapped(word) sign            { format!("{} {}", $2, $sign) }
  | "unasked" (filler NUM) filler*
    { let (number, units): (i32, Vec<()>) = ($2, $3); format!("{number} {}", units.len()) }
  | "ranks" /[A-Z]+/ late /[A-Z]+/          { format!("{} {} {}", $2, $late, $4) }
  | "loose" operand("all") operand("some")  { format!("{} {}", $2, $3) }
  ;

sum : atom ;
atom : '(' sum ')' | NUM ;
names : '[' word* ']' ;
word : NAME ;
inner -> &str : '(' NAME ')' ;
keyed -> i32 : NAME '=' NUM ;
wrapped(X) : '<' X '>' ;
%inline sign : '+' NUM | '-' NUM ;
filler : NAME ;
late -> &'static str : /[A-Z0-9]+/  { "mixed" } ;
operand(G) -> char : '!' %if G == "all" { 'a' } | '!' %if G != "all" %node Other { 'b' } | tail(G) ;
tail(H) -> char : '?' %if H == "some" { 'c' } | '.' { 'd' } ;
