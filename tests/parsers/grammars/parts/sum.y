%include "words/tokens.y"
%%
sum -> i32 : sum '+' sum { add($1, $3) } | NUM ;
%%
fn add(left: i32, right: i32) -> i32 {
    left + right
}
