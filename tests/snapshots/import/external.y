// All of LALRPOP's notation that goes with a lexer of one's own.

%code {
    use crate::{Place, Tok};
}

%define lr.type ielr
%define api.token.type {Tok<'a>}
%define api.location.type {Place}
%define api.error.type {String}
%define parse.recovery resume
%generics {'a, T: From<&'a str> + Clone}
%parse-param {names: &mut Vec<T>}

%token <&'a str> "name" => { Tok::Name($$) }  // borrowed
%token <(u8, u8)> Size => { Tok::Size { width: $$, height: $$ } }
%token ',' => { Tok::Comma }
%token <Tok<'a>> '(' => { Tok::Open }
%token <Tok<'a>> ')' => { Tok::Close }
#[cfg(any(feature = "pipes", not(feature = "plain")))]
%token ARGUMENT => { Tok::Pipe }

%start Call error_2

%%

/// Items, with a comma between them.
List(X) -> Vec<X>
  : terminated(X, ',')*[all] X?[last] {
        all.extend(last); // there may be none
        all
    }
  ;

Call -> (&'a str, Tok<'a>, Vec<usize>, Tok<'a>)
  : "name" '(' List(Argument("nested")) ')'  { ($1, $2, $3, $4) }
  ;

Argument(Mode) -> usize
  // A size counts as its area.
  : Size {
        let (width, height) = $1;
        usize::from(width * height)
    }
  | "name" {
        return match $1 {
            "self" => Err("no `self` here".to_owned()),
            name => Ok(name.len()),
        };
    }
  | '(' Argument("flat") ')' %if Mode == "nested"                 { $2 }  /* once */
  | #[cfg(feature = "pipes")] ARGUMENT Here %if Mode != "nested"  { 0 }
  | error                                                         { (|| return 0)() }
  ;

%inline Here -> Place : %empty  { @$.end } ;

error_2 : "name"+ (Size ',' ',')? ;  // the last rule
