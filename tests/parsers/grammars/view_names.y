// Names that are in the way of Rust's, or of the generated ones.
%allow name-taken
%token N /[0-9]/
%skip / /

%%

/// A listing must not become a test:
///
///     1 2 если 3
///
/// ```
/// 1 2
/// ```
Option : N[kind] N[text] "если" größe grüße?[ключ] (ALL | Self)* ;
größe : 'g' N ;
grüße : 'h' N ;
ALL : 'a' ;

Self
  : 's' N[self]  /// The first.
  | 't' N[type]  /// The second.
  | target
  ;

target : '!' ;
