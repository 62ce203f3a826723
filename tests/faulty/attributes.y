#[cfg(unix)]
%token A
#[cfg(not(feature = "a", feature = "b"))]
%token B
#[cfg(feature = "a")]
%include "other.y"
%%
#[derive(Debug)]
all : A
    #[cfg(feature = "a")] | B
    | A %if G ==
    ;
