// Python 3.11, after its language reference. An f-string is one token, and what a string holds is not checked.
//
// It needs GLR, since only a later token tells what `a, b`, `match (x)` or `with (f)` are.
%glr-parser
%define lr.type ielr
// No search can prove that these conflicts are no ambiguities.
%allow conflict

// A file can name an encoding of its own, so its strings and comments need not be UTF-8.
%define lexer.bytes

%pattern digits /[0-9](_?[0-9])*/
%pattern float /({digits}\.{digits}?|\.{digits})([eE][+-]?{digits})?|{digits}[eE][+-]?{digits}/
%pattern number /(?x) [1-9](_?[0-9])* | 0(_?0)* | {float} | ({float}|{digits})[jJ]
                    | 0[xX](_?[0-9a-fA-F])+ | 0[oO](_?[0-7])+ | 0[bB](_?[01])+ /
%pattern newline /\r\n?|\n/
%pattern escape /(?s-u)\\(\r\n|.)/
%pattern quoted /(?xs-u)
      ''' ([^\\] | {escape})*? '''
    | """ ([^\\] | {escape})*? """
    | '   ([^'\\\r\n] | {escape})+ '
    | "   ([^"\\\r\n] | {escape})+ " /
%pattern of_string /(?i-u:[ruf]|fr|rf)?/
%pattern of_bytes /(?i-u:b|br|rb)/

%token NAME /[_\p{XID_Start}]\p{XID_Continue}*/
%token NUMBER /{number}/
// A keyword may touch a number, but for these.
%token MISSPELLED_NUMBER /{number}(as|from)|0or/
%expect-unused MISSPELLED_NUMBER
// Two quotes are an empty string only if no third follows.
%token STRING /{of_string}{quoted}/  STRING /{of_string}''(?!')/  STRING /{of_string}""(?!")/
%token BYTES /{of_bytes}{quoted}/  BYTES /{of_bytes}''(?!')/  BYTES /{of_bytes}""(?!")/
%display BYTES "a bytes literal"

%skip /[ \t\f\r\n]+/
%skip /(?-u)#[^\r\n]*/
%skip /\A\u{FEFF}/

%layout newline NEWLINE
%layout indent INDENT DEDENT
%layout join '(' ')' '[' ']' '{' '}'
%layout join /\\{newline}(?=(?s-u:.))/

%fallback NAME "match" "case"

%display compound_statement "a statement"
%display targets "a target"
%display operation "an expression"
%message "a parameter without a default cannot follow one with a default"
    "def" NAME '(' NAME '=' NAME ',' NAME ')'
%message "an argument without a name cannot follow one with a name" NAME '(' NAME '=' NAME ',' NAME ')'

%left '|'
%left '^'
%left '&'
%left "<<" ">>"
%left '+' '-'
%left '*' '/' "//" '%' '@'
%precedence UNARY
%right "**"

%%

file : statement* ;

// Simple statements

statement : simple_statements | compound_statement ;

simple_statements : simple_statement (';' simple_statement)* ';'? NEWLINE ;

simple_statement
  : expressions
  | assignment
  | yield
  | "return" expressions?
  | "raise" (expression ("from" expression)?)?
  | "assert" expression (',' expression)?
  | "del" commas(deleted)
  | ("global" | "nonlocal") separated_nonempty_list(',', NAME)
  | "import" separated_nonempty_list(',', renamed(dotted_name))
  | "from" module "import" imported
  | "pass" | "break" | "continue"
  ;

assignment
  : (targets '=')+ value
  | single_target augmentation value
  | single_target ':' expression ('=' value)?
  ;

value : expressions | yield ;

augmentation
  : "+=" | "-=" | "*=" | "@=" | "/=" | "//=" | "%=" | "**=" | "&=" | "|=" | "^=" | "<<=" | ">>="
  ;

module : dots | dots? dotted_name ;

dots : ('.' | "...")+ ;

dotted_name : NAME | dotted_name '.' NAME ;

imported : '*' | separated_nonempty_list(',', renamed(NAME)) | '(' commas(renamed(NAME)) ')' ;

renamed(name) : name ("as" NAME)? ;

// Targets

targets : commas(target) ;

target : '*'? (place | '(' targets? ')' | '[' targets? ']') ;

single_target : place | '(' single_target ')' ;

deleted : place | '(' commas(deleted)? ')' | '[' commas(deleted)? ']' ;

%inline place : NAME | primary '.' NAME | primary '[' commas(slice) ']' ;

// Compound statements

compound_statement
  : "if" named_expression block ("elif" named_expression block)* else?
  | "while" named_expression block else?
  | "async"? "for" targets "in" expressions block else?
  | "async"? "with" with_items block
  | "try" block (handlers else? finally? | finally)
  | "match" subject ':' NEWLINE INDENT case+ DEDENT
  | decorator* "async"? "def" NAME '(' parameters(parameter, variadic)? ')' ("->" expression)? block
  | decorator* "class" NAME ('(' arguments? ')')? block
  ;

block : ':' (simple_statements | NEWLINE INDENT statement+ DEDENT) ;

else : "else" block ;

finally : "finally" block ;

handlers : ("except" renamed(expression)? block)+ | ("except" '*' renamed(expression) block)+ ;

// `with (a, b):` has two items, and not one tuple.
with_items
  : '(' commas(with_item) ')' %dprec 2
  | separated_nonempty_list(',', with_item) %dprec 1
  ;

with_item : expression ("as" target)? ;

decorator : '@' named_expression NEWLINE ;

// Parameters. Those with a default come after those without, and before or after a `/`.

parameters(P, Variadic)
  : (positional(P) | (positional(P) ',')? keyword_only(P, Variadic)) (',' "**" P)? ','?
  | "**" P ','?
  ;

positional(P) : required(P) | optional(P) | required_after_slash(P) | optional_after_slash(P) ;

required(P) : (required(P) ',')? P ;

optional(P) : ((required(P) | optional(P)) ',')? P default ;

required_after_slash(P) : required(P) ',' '/' | required_after_slash(P) ',' P ;

optional_after_slash(P)
  : optional(P) ',' '/'
  | (required_after_slash(P) | optional_after_slash(P)) ',' P default
  ;

keyword_only(P, Variadic) : '*' Variadic | ('*' | keyword_only(P, Variadic)) ',' P default? ;

parameter : NAME (':' expression)? ;

variadic : NAME (':' star_expression)? ;

default : '=' expression ;

// Patterns

subject : named_expression | tuple(element) ;

case : "case" (pattern | tuple(star_pattern)) ("if" named_expression)? block ;

pattern : separated_nonempty_list('|', closed_pattern) ("as" NAME)? ;

star_pattern : pattern | '*' NAME ;

closed_pattern
  : literal_pattern
  | dotted_name ('(' class_patterns? ')')?
  | '(' (pattern | tuple(star_pattern))? ')'
  | '[' commas(star_pattern)? ']'
  | '{' (entry_pattern ',')* (entry_pattern | "**" NAME ','?)? '}'
  ;

literal_pattern : '-'? NUMBER (('+' | '-') NUMBER)? | strings | "None" | "True" | "False" ;

entry_pattern : (literal_pattern | dotted_name '.' NAME) ':' pattern ;

class_patterns : (pattern ',')* (pattern ','? | commas(keyword_pattern)) ;

keyword_pattern : NAME '=' pattern ;

// Expressions

expressions : commas(star_expression) ;

star_expression : expression | '*' operation ;

element : named_expression | '*' operation ;

named_expression : (NAME ":=")? expression ;

yield : "yield" expressions? | "yield" "from" expression ;

expression
  : disjunction ("if" disjunction "else" expression)?
  | "lambda" parameters(NAME, NAME)? ':' expression
  ;

disjunction : conjunction | disjunction "or" conjunction ;

conjunction : inversion | conjunction "and" inversion ;

inversion : "not" inversion | comparison ;

comparison : operation | comparison comparator operation ;

comparator : '<' | '>' | "<=" | ">=" | "==" | "!=" | "not"? "in" | "is" "not"? ;

operation
  : operation ('|' | '^' | '&' | "<<" | ">>" | '+' | '-' | '*' | '/' | "//" | '%' | '@' | "**") operation
  | ('+' | '-' | '~') operation %prec UNARY
  | "await"? primary
  ;

primary
  : NAME | NUMBER | strings | "True" | "False" | "None" | "..."
  | primary '.' NAME
  | primary '[' commas(slice) ']'
  | primary '(' (arguments | comprehension(named_expression))? ')'
  | '(' (named_expression | yield | tuple(element) | comprehension(named_expression))? ')'
  | '[' (commas(element) | comprehension(named_expression))? ']'
  | '{' (commas(element) | comprehension(named_expression))? '}'
  | '{' (commas((entry | "**" operation)) | comprehension(entry)) '}'
  ;

strings : STRING+ | BYTES+[literals] %node bytes ;

slice : named_expression | unpacked | expression? ':' expression? (':' expression?)? ;

entry : expression ':' expression ;

comprehension(item) : item ("async"? "for" targets "in" disjunction ("if" disjunction)*)+ ;

// Arguments. Plain ones come first, and no `*` follows a `**`.

arguments : (plain_arguments | keyword_arguments | all_arguments) ','? ;

plain_arguments : (plain_arguments ',')? (named_expression | unpacked) ;

keyword_arguments : (plain_arguments ',')? keyword | keyword_arguments ',' (keyword | unpacked) ;

all_arguments
  : ((plain_arguments | keyword_arguments) ',')? "**" expression
  | all_arguments ',' (keyword | "**" expression)
  ;

keyword : NAME '=' expression ;

unpacked : '*' expression ;

// Lists. Both kinds may end with a comma, and a tuple of one has to.

%inline commas(item) : trailing_nonempty_list(',', item) ;

tuple(item) : item ',' commas(item)? ;
