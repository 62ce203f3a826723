// A conditional statement has a short and a long form, and an else belongs to the nearest if.
// Source: https://coderapp.vercel.app/answer/57481497
// Remedy: give else a higher precedence than the short form
// Parses: if ( TEST ) ACT
// Parses: if ( TEST ) ACT else if ( TEST ) ACT
// Parses: if ( TEST ) ⟨ if ( TEST ) ACT else ACT ⟩
%token TEST ACT
%%
step : ACT | choice ;
choice : "if" '(' TEST ')' step | "if" '(' TEST ')' step "else" step ;
