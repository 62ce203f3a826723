//! Small grammars from the corners of Bison's language.

/// Bison accepts each. With it stands a part of what Muskox says, if it says anything.
pub const ACCEPTED: &[(&str, &str)] = &[
    ("%%\ns : 'x' { f(); // goes on \\\n to here }\n } ;", ""),
    ("%%\ns : 'x' { if (a) <% f(); } } ;", ""),
    ("%%\ns : 'x' { if (a) { f(); %> } ;", ""),
    ("%token STOP\n%token STOP 0\n%%\ns : 'x' ;", ""),
    ("%token <std::bitset<9 % 4>> BITS\n%%\ns : BITS ;", ""),
    ("%token <int> N\n%type <double> s\n%%\ns : N ;", ""),
    ("%%\ns : 'x' | YYUNDEF | YYerror 'y' YYEOF ;", ""),
    ("%%\ns : '\\x0041' ;", ""),
    ("%token N\n%start s N\n%code pre-printer { int i; }\n%%\ns : N N ;", ""),
    ("%%\ns : 'x'[span] { f($span); } 'y'[lexer] { f($lexer); } | \"x\" ;", ""),
    ("%token A, B\n%start s,\n%%\ns : A, B ;", "is read as white space"),
    ("%token W \"one\"\n%token W \"two\"\n%%\ns : \"one\" | \"two\" ;", "is a second alias of `W`"),
    ("%define lr.keep_unreachable_states\n%%\ns : 'x' ;", ""),
    ("%define api.push_pull both\n%%\ns : 'x' ;", "`api.push_pull` has no effect"),
    ("%define parse.error verbose\n%%\ns : 'x' ;", "`parse.error` has no effect"),
    ("%%\ns : 'x' %dprec 1 ;", "only for GLR"),
    ("%union { int i; }\n%%\ns : 'x' <i>{ f(); } ;", "this type is ignored"),
];

/// Bison refuses each. Muskox reads it, with a warning of which a part stands beside it.
pub const REFUSED: &[(&str, &str)] = &[
    ("%define lr.type ielr\n%define lr.type lalr\n%%\ns : 'x' ;", "is defined twice"),
    ("%define api.pure maybe\n%%\ns : 'x' ;", "does not take `maybe`"),
    ("%define api.purely\n%%\ns : 'x' ;", "not a variable"),
    ("%token W\n%start W\n%%\ns : W W ;", "the start symbol `W` is a token"),
    ("%start error\n%%\ns : 'x' ;", "the start symbol `error` is a token"),
    ("%token A 300 B 300\n%%\ns : A B ;", "`B` has the number of `A`"),
    ("%token A 65\n%%\ns : A 'A' ;", "`A` has the number of `'A'`"),
    ("%token A 0 B 0\n%%\ns : 'x' ;", "`B` has the number of `A`"),
    ("%token A 300\n%token A 301\n%%\ns : A ;", "is given two numbers"),
    ("%nterm s 300\n%%\ns : 'x' ;", "give numbers"),
    ("%union { int i; }\n%type <i> s\n%type <i> s\n%%\ns : { $$ = 0; } ;", "its type twice"),
    ("%%\ns : %empty %empty ;", "one `%empty` is enough"),
    ("%%\ns : 'x'[1a] ;", "`1a` is not a name"),
    ("%%\ns : 'ab' ;", "one character"),
    ("%%\ns : '\\0' ;", "null character"),
    ("%code nowhere { int i; }\n%%\ns : 'x' ;", "is read as `%code`"),
    ("%require \"9.1\"\n%%\ns : 'x' ;", "Muskox reads Bison 3.8"),
    ("%language \"Cobol\"\n%%\ns : 'x' ;", "has no language"),
    ("%locations everywhere\n%%\ns : 'x' ;", "takes no arguments"),
    ("%printer { f(); } s\n%printer { g(); } s\n%%\ns : 'x' ;", "has a `%printer` already"),
    ("%%\ns : 'x' { f($nope); } ;", "`$nope` names no symbol"),
    ("%union { int i; }\n%token <i> N\n%%\ns : N { $$ = $1; } ;", "which has no type"),
];
