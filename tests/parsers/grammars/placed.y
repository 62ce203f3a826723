// Locations of the user's own type.
%code {
    /// A file and a line.
    #[derive(Clone, Debug, Default, PartialEq, Eq)]
    pub struct Pos<'a>(pub &'a str, pub u32);
    use core::ops::Range;
}
%define api.location.type {Pos<'_>}
%token <u32> WORD
%insert WORD { @$.start.1 }

%%

all -> Vec<Range<Pos<'_>>> : item* ;

item -> Range<Pos<'_>>
  : '(' WORD ')'                     { @$ }
  | '-' { let _ = @1; } nothing ';'  { @nothing }
  | '!' WORD                         { if $2 == 0 { return Err("zero".into()); } @2 }
  | '[' error ']'                    { $2.tokens.last().map_or($2.span, |last| last.1.clone()) }
  ;

nothing : %empty ;
