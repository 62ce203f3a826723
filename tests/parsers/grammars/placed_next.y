// The start of the next token, in the user's own type, and errors that keep their token.
%define api.location.type {(u8, u8)}
%define api.error.token

%%

all -> Vec<(u8, u8)> : <(u8, u8)>('a' { @next })* ;
