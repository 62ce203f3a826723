// The user has a `Vec`, an `Option`, a `None` and a `Token` of their own, and uses labels as variables.
%code {
    /// What the grammar's code imports.
    pub mod ast {
        /// Not the standard library's.
        #[derive(Debug, PartialEq)]
        pub struct Vec(pub usize, pub usize);
        /// Not the standard library's.
        #[derive(Debug, PartialEq)]
        pub enum Option {
            /// Not the standard library's.
            None,
            /// Not the standard library's.
            Some(Vec),
        }
        /// Not the generated one.
        #[derive(Debug, PartialEq)]
        pub struct Token<'a> {
            /// Before the `=`.
            pub key: &'a str,
            /// After it.
            pub value: &'a str,
        }
        /// A label has this name too.
        #[must_use]
        pub fn double(number: usize) -> usize { 2 * number }
    }
    use alloc::{boxed::Box, format, string::String};
    #[allow(clippy::enum_glob_use, clippy::wildcard_imports)]
    use ast::{Option::*, Token, *};

    mod macros {
        macro_rules! same { ($name:ident) => { $name }; }
        pub(crate) use same;
    }
    #[cfg(any())]
    use core::fmt::Error;

    /// The generated names are there beside a glob.
    #[must_use]
    pub fn wants_word(error: &Error) -> bool { error.expected_kinds().contains(&TerminalKind::W) }

    fn parse_options(word: &str) -> usize { word.len() }
}
%parse-param {emit: &mut impl FnMut(&str)} {finish: impl Fn(usize) -> usize}
%token W /[a-z]+/
%skip / +/
%allow name-taken
%start top

%%

top -> (Option, String) : options ':' label  { ($1, $3) } ;

options -> Option
  : "nil"    { None }
  | W* '!'?  { Some(Vec($1.len(), finish($2.iter().count()))) }
  ;

label -> String
  : '1' pair                            { format!("{}={}", $2.key, $2.value) }
  | '2' W[key] { emit(key); } W[value]  { format!("<{key} {value:>3}>") }
  | '3' W[key]  { let word = format!("{key}"); let key = word.len(); format!("{key} {}", $key) }
  | '4' function                        { format!("{}", $2(1)) }
  | '5' W[parse_options]                { format!("{}", parse_options($parse_options)) }
  | '6' function[call] W[type]          { format!("{}", call(r#type.len())) }
  | '7' W[double]                       { format!("{}", [$double.len()].map(double)[0]) }
  | '8' W[n]  { macros::same!($n).chars().map(|n| n.to_ascii_uppercase()).collect() }
  ;

pair -> Token<'_> : W[key] '=' W[value]  { Token { $key, value } } ;

function -> Box<dyn Fn(usize) -> usize + '_>
  : W[word]  { Box::new(move |more| word.len() + more) }
  ;
