// A grammar in several files, with a part under a feature.
%include "words/tokens.y"
%left '+'
%%
all -> i32
  : sum
  | #[cfg(feature = "grammar-test")] '!' sum { -$2 }
  | #[cfg(not(feature = "grammar-test"))] '?' sum { -$2 }
  ;
%include "sum.y"
