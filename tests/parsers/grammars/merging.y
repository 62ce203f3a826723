// Every reading of a sum, joined by `%merge`.
%code {
use alloc::{format, string::String, vec::Vec};

fn either(mut one: Vec<String>, other: Vec<String>) -> Vec<String> {
    one.extend(other);
    one.sort();
    one
}
}
%glr-parser
%parse-param {runs: &mut usize}
%token <String> NAME /[a-z]+/ { $text.into() }

%%

sum -> Vec<String>
  : sum '+' sum %merge <either>
    { $1.iter().flat_map(|left| $3.iter().map(move |right| format!("({left}+{right})"))).collect() }
  | NAME  { *runs += 1; alloc::vec![$1] }
  ;
