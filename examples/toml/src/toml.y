// TOML 1.0, after its specification. What is no matter of syntax is left out: a key that is defined
// twice, the range of an integer, and the length of a month.

// A file that is not UTF-8 is no TOML, and so it has to be a syntax error.
%define lexer.bytes

%pattern digit /[0-9]/
%pattern hex /[0-9A-Fa-f]/
%pattern digits /{digit}(_?{digit})*/
%pattern decimal /[+-]?(0|[1-9](_?{digit})*)/
%pattern exponent /[eE][+-]?{digits}/
%pattern newline /\r?\n/

%pattern date /{digit}{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]{digit}|3[01])/
%pattern hours /([01]{digit}|2[0-3]):[0-5]{digit}/
%pattern time /{hours}:([0-5]{digit}|60)(\.{digit}+)?/

// An escape has to be a Unicode scalar value, so it is no surrogate.
%pattern scalar /[0-9A-Ca-cEFef]{hex}{3}|[Dd][0-7]{hex}{2}/
%pattern escape /\\([btnfr"\\]|u{scalar}|U(0000{scalar}|00(0[1-9A-Fa-f]|10){hex}{4}))/
%pattern basic /[^"\\\x00-\x08\x0A-\x1F\x7F]|{escape}/
%pattern literal /[^'\x00-\x08\x0A-\x1F\x7F]/
%pattern long_basic /{basic}|{newline}|\\[ \t]*{newline}/
%pattern long_literal /{literal}|{newline}/

%token STRING "string" /"{basic}*"|'{literal}*'/
%token LONG_STRING "multi-line string" /(?x)
      """ ("{0,2} {long_basic})*   "{3,5}
    | ''' ('{0,2} {long_literal})* '{3,5} /
%token INTEGER "integer" /{decimal}|0x{hex}(_?{hex})*|0o[0-7](_?[0-7])*|0b[01](_?[01])*/
%token FLOAT "float" /{decimal}(\.{digits}{exponent}?|{exponent})|[+-]?(inf|nan)/
%token DATE_TIME "date" /{date}([Tt ]{time}([Zz]|[+-]{hours})?)?|{time}/
%token BARE_KEY "key" /[A-Za-z0-9_-]+/
%token NEWLINE /{newline}/
%display NEWLINE "the end of the line"

%skip /\A\u{FEFF}/
%skip /[ \t]+/
%skip /#[^\x00-\x08\x0A-\x1F\x7F]*/

// `true` and `1.5` are keys before a `=`, and values after it. `]]` can end two arrays.
%contextual BARE_KEY INTEGER FLOAT DATE_TIME "true" "false" "[[" "]]"

%%

document : line | document NEWLINE line ;

line : %empty | pair | '[' key ']' | "[[" key "]]" ;

pair : key '=' value ;

key : separated_nonempty_list('.', (BARE_KEY | STRING)) ;

value
  : STRING | LONG_STRING | INTEGER | FLOAT | DATE_TIME | "true" | "false"
  | array
  | '{' separated_list(',', pair) '}'
  ;

array : '[' NEWLINE* (element ',' NEWLINE*)* element? ']' ;

element : value NEWLINE* ;
