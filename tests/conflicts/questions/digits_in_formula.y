// A formula is a run of letters, signs and numbers, and the grammar builds each number from its digits.
// Source: https://techqa.club/v/q/parsing-conflict-in-lemon-grammar-74973311
// Remedy: prefer the shift by precedence, or read whole numbers in the lexer
// Parses: ⟨ FIGURE FIGURE ⟩ ALPHA
// Parses: ALPHA SIGN ⟨ FIGURE FIGURE FIGURE ⟩
// Parses: FIGURE SIGN FIGURE
%token ALPHA SIGN FIGURE
%%
formula : %empty | formula piece ;
piece : variable | operator | numeral ;
variable : ALPHA ;
operator : SIGN ;
numeral : FIGURE | numeral FIGURE ;
