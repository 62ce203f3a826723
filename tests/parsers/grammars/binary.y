// Input that is no text.
%define lexer.bytes
%token HIGH /(?-u:[\x80-\xff])+/
%token <u8> DIGIT /[0-9]/ { $text[0] - b'0' }

%%

all -> Vec<(&[u8], u8)> : (HIGH DIGIT)* ;
