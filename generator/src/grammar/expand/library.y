// The standard library. A rule of the same name in a grammar takes the place of one here.
// `yy::` is the runtime, since the user may have a `Vec` or a `None` of their own.
// Lists are left-recursive, so they take linear time and constant stack.
%%

option(X) -> yy::Option<X> : %empty { yy::None } | X { yy::Some($1) }

%inline ioption(X) -> yy::Option<X> : %empty { yy::None } | X { yy::Some($1) }

%inline boption(X) -> bool : %empty { false } | X { true }

// The empty list is an alternative of its own, so that nothing has to be reduced before the
// first item is seen. That avoids conflicts which `%empty | list(X) X` would have.
list(X) -> yy::Vec<X> : %empty { yy::Vec::new() } | nonempty_list(X)

nonempty_list(X) -> yy::Vec<X>
  : X                   { yy::vec![$1] }
  | nonempty_list(X) X  { $$.push($2); }

separated_list(S, X) -> yy::Vec<X> : %empty { yy::Vec::new() } | separated_nonempty_list(S, X)

separated_nonempty_list(S, X) -> yy::Vec<X>
  : X                                  { yy::vec![$1] }
  | separated_nonempty_list(S, X) S X  { $$.push($3); }

trailing_list(S, X) -> yy::Vec<X> : %empty { yy::Vec::new() } | trailing_nonempty_list(S, X)

trailing_nonempty_list(S, X) -> yy::Vec<X>
  : separated_nonempty_list(S, X)
  | separated_nonempty_list(S, X) S

%inline pair(X, Y) -> (X, Y) : X Y  { ($1, $2) }

%inline separated_pair(X, S, Y) -> (X, Y) : X S Y  { ($1, $3) }

%inline preceded(P, X) -> X : P X  { $2 }

%inline terminated(X, T) -> X : X T

%inline delimited(L, X, R) -> X : L X R  { $2 }
