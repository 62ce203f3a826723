// A hook with state of its own, which learns of repairs. `brackets` has each one with its place.
%parse-param {brackets: &mut Vec<(usize, i32)>}
%token NAME /[a-z]+/
%external NEWLINE
%skip /\s/
%hook {
    let depth: i32 = brackets.iter().map(|bracket| bracket.1).sum();
    brackets.extend($text.starts_with('(').then_some((@$.start, 1)));
    brackets.extend($text.starts_with(')').then_some((@$.start, -1)));
    ($text.starts_with('\n') && depth == 0).then_some((Token::NEWLINE, 1))
}
%hook error {
    brackets.retain(|bracket| bracket.0 < @$.start);
    if $edit.is_some_and(|edit| edit.token == Some("')'")) {
        brackets.push((@$.start - 1, -1));
    }
}

%%

file : line* ;
line : NAME '=' NAME ('(' separated_list(',', NAME) ')')? NEWLINE ;
