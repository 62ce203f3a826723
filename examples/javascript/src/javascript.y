// JavaScript, after the specification of ECMAScript 2022, for scripts and modules alike. It does not
// look for early errors, and takes `await` and `return` wherever they fit. After `await` as a name,
// a `/` that can begin a regular expression does so.
//
// It needs GLR, since only a later token tells what `(a, b)`, `[a, b]` or `async (x)` are.
%glr-parser
%define lr.type ielr
// No search can prove that these conflicts are no ambiguities.
%allow conflict
// The specification itself rules out a statement that begins with `let [`.
%allow lost-input

%pattern newline /\r\n?|[\n\u2028\u2029]/
%pattern in_line /[^\r\n\u2028\u2029]/
%pattern blank /[\t\v\f\u{FEFF}\p{Zs}]/
%pattern hex /[0-9a-fA-F]/
%pattern unicode /\\u({hex}{4}|\{0*(10{hex}{4}|{hex}{1,5})\})/
%pattern name /([$_\p{ID_Start}]|{unicode})([$\u200C\u200D\p{ID_Continue}]|{unicode})*/
%pattern digits /[0-9](_?[0-9])*/
%pattern integer /0|[1-9](_?[0-9])*/
%pattern radix /0[xX]{hex}(_?{hex})*|0[oO][0-7](_?[0-7])*|0[bB][01](_?[01])*/
%pattern whole /{integer}|0[0-9]*[89][0-9]*/
%pattern exponent /[eE][+-]?{digits}/
%pattern fraction /({whole}\.{digits}?|\.{digits}){exponent}?|{whole}{exponent}/
%pattern letter /[0-9A-Za-z$_\\]/
%pattern escape /\\([^xu]|\r\n|x{hex}{2})|{unicode}/
%pattern regex_start /[^*\\\/\[\r\n\u2028\u2029]|\\{in_line}|\[([^\]\\\r\n\u2028\u2029]|\\{in_line})*\]/
%pattern template /([^`\\$]|\\(?s:.)|\$+([^`\\${]|\\(?s:.)))*\$*/
%pattern comment_text /([^*]|\*+[^*\/])*\**/
%pattern short_comment /\/\*([^*\r\n\u2028\u2029]|\*+[^*\/\r\n\u2028\u2029])*\*+\//
%pattern long_comment /\/\*{comment_text}{newline}{comment_text}\*\//
%pattern closing_comment /({blank}|{short_comment})*-->{in_line}*/
%pattern gap /({blank}|{short_comment})*/
%pattern line_end /{newline}|{long_comment}|\/\//

// At the end of a line `async` is a name.
%token ASYNC "async" /async(?!{gap}{line_end})/
%token NAME /{name}/
%token PRIVATE_NAME /#{name}/
// No letter may touch a number, and in `1.x` the dot is part of the number.
%token NUMBER /({fraction}|0[0-7]+|{radix}|({integer}|{radix})n)(?!{letter})/
%token NUMBER /{whole}(?!{letter}|\.)/
%token STRING /"([^"\\\r\n]|{escape})*"|'([^'\\\r\n]|{escape})*'/
%token REGEX "regular expression" /\/{regex_start}({regex_start}|\*)*\/[A-Za-z0-9$_]*/
%token TEMPLATE /`{template}`/
%token TEMPLATE_HEAD "template" /`{template}\$\{/
%token TEMPLATE_MIDDLE /\}{template}\$\{/
%token TEMPLATE_TAIL /\}{template}`/
%token OPTIONAL "?." /\?\.(?![0-9])/
%display TEMPLATE_MIDDLE "`}`"
%display TEMPLATE_TAIL "`}`"

%skip /{blank}+|{newline}/
%skip /{short_comment}|{long_comment}|\/\/{in_line}*/
%skip /\A#!{in_line}*/
// Scripts have the comments of HTML too.
%skip /<!--{in_line}*|({newline}|{long_comment}){closing_comment}/
%skip /\A{closing_comment}/

// `/` begins a regular expression only where one can stand, and `}` goes on with a template likewise.
%contextual REGEX TEMPLATE_MIDDLE TEMPLATE_TAIL

%layout terminator AUTOMATIC_SEMICOLON '}'
%layout same-line SAME_LINE

%display any_target "a target"
%display any_name "a name"

%fallback NAME "as" "async" "await" "from" "get" "meta" "of" "set" "static" "target"

// In a generator `yield` is an operator, and elsewhere a name.
%flag Generator

%precedence WITHOUT_MORE
%precedence "else" ';' '['
%left "||"
%left "&&"
%left '|'
%left '^'
%left '&'
%left "==" "!=" "===" "!=="
%left '<' '>' "<=" ">=" "instanceof" "in"
%left "<<" ">>" ">>>"
%left '+' '-'
%left '*' '/' '%'

%%

program : (item | import | export)* ;

// Modules

import : "import" (import_clause "from")? module ;

import_clause : name | (name ',')? ('*' "as" name | '{' trailing_list(',', imported) '}') ;

imported : (module_name "as")? name ;

export
  : "export" '*' ("as" module_name)? "from" module
  | "export" '{' trailing_list(',', exported) '}' ("from" module | semicolon)
  | "export" (variables("var", relation) semicolon | declaration)
  | "export" "default" (function_expression | class_expression)
  | "export" "default" assignment(default_start, any_pattern, relation) semicolon
  ;

exported : module_name ("as" module_name)? ;

module_name : any_name | STRING ;

module : STRING ("with" object)? semicolon ;

// Statements

item : statement | declaration ;

declaration
  : variables(("let" | "const"), relation) semicolon
  | "async"? "function" (name plain_tail | '*' name generator_tail)
  | "class" name class_tail
  ;

statement
  : body
  | ';'
  | variables("var", relation) semicolon
  | sequence(statement_start, array_pattern, relation) semicolon
  | "if" condition clause %prec WITHOUT_MORE
  | "if" condition clause "else" clause
  | "do" statement "while" condition %prec WITHOUT_MORE
  | "do" statement "while" condition ';'
  | "while" condition statement
  | "with" condition statement
  | "for" '(' for_start? ';' expression? ';' expression? ')' statement
  | "for" '(' (for_binding | any_target | "var" name initializer(relation_but_in)) "in" expression ')' statement
  | "for" "await"? '(' (for_binding | of_target) "of" operand ')' statement
  | "switch" condition '{' case* ("default" ':' item* case*)? '}'
  | "try" body (catch | catch? "finally" body)
  | ("break" | "continue") (SAME_LINE name)? semicolon
  | "return" (SAME_LINE expression)? semicolon
  | "throw" SAME_LINE expression semicolon
  | "debugger" semicolon
  | name ':' clause
  ;

semicolon : ';' | AUTOMATIC_SEMICOLON ;

body : '{' item* '}' ;

condition : '(' expression ')' ;

clause : statement | "function" name plain_tail ;

case : "case" expression ':' item* ;

catch : "catch" ('(' binding ')')? body ;

for_start
  : variables(("var" | "let" | "const"), relation_but_in)
  | sequence(primary, any_pattern, relation_but_in)
  ;

for_binding : ("var" | "let" | "const") binding ;

of_target : name_but_let | compound_target(of_start) | any_pattern ;

variables(keyword, In) : keyword separated_nonempty_list(',', variable(In)) ;

variable(In) : name | binding initializer(In) ;

initializer(In) : '=' assignment(primary, any_pattern, In) ;

// Patterns. Those of a declaration bind names, and those of an assignment can have any target.

binding : name | array_of(binding) | object_of(binding, name) ;

any_target : target(primary) | any_pattern ;

any_pattern : array_pattern | object_of(any_target, target(primary)) ;

array_pattern : array_of(any_target) ;

array_of(leaf) : '[' (with_default(leaf)? ',')* (with_default(leaf) | "..." leaf)? ']' ;

object_of(leaf, rest) : '{' (entry_of(leaf) ',')* (entry_of(leaf) | "..." rest)? '}' ;

entry_of(leaf) : with_default(name) | key ':' with_default(leaf) ;

with_default(leaf) : leaf initializer(relation)? ;

// Functions and classes

function_expression
  : "async"? "function" without(Generator, name)? plain_tail
  | "async"? "function" '*' with(Generator, name)? generator_tail
  ;

%inline plain_tail : without(Generator, (parameters body)) ;

%inline generator_tail : with(Generator, (parameters body)) ;

parameters : '(' (with_default(binding) ',')* (with_default(binding) | "..." binding)? ')' ;

class_expression : "class" name? class_tail ;

class_tail : ("extends" left_side(primary))? '{' member* '}' ;

member
  : "static"? (method(member_key) | member_key without(Generator, initializer(relation))? semicolon)
  | "static" without(Generator, body)
  | ';'
  ;

method(Key)
  : "async"? (Key plain_tail | '*' Key generator_tail)
  | "get" Key '(' ')' without(Generator, body)
  | "set" Key without(Generator, ('(' with_default(binding) ','? ')' body))
  ;

member_key : key | PRIVATE_NAME ;

key : any_name | STRING | NUMBER | '[' operand ']' ;

// Expressions. As in the specification, their rules have parameters. `Start` and `Pattern` are what an
// expression may begin with, and `In` tells whether it may have the operator `in`.

expression : sequence(primary, any_pattern, relation) ;

%inline operand : assignment(primary, any_pattern, relation) ;

sequence(Start, Pattern, In)
  : assignment(Start, Pattern, In)
  | sequence(Start, Pattern, In) ',' assignment(primary, any_pattern, In)
  ;

assignment(Start, Pattern, In)
  : short_circuit(Start, In) ('?' operand ':' assignment(primary, any_pattern, In))?
  | target(Start) ('=' | assignment_operator) assignment(primary, any_pattern, In)
  | Pattern '=' assignment(primary, any_pattern, In)
  | "async"? (name | parameters) SAME_LINE "=>" without(Generator, arrow_body(In))
  | "yield" (SAME_LINE '*'? assignment(primary, any_pattern, In))? %if Generator
  ;

%inline arrow_body(In) : body | assignment(arrow_start, array_pattern, In) ;

assignment_operator
  : "+=" | "-=" | "*=" | "/=" | "%=" | "**=" | "<<=" | ">>=" | ">>>=" | "&=" | "|=" | "^="
  | "&&=" | "||=" | "??="
  ;

short_circuit(Start, In) : logical(Start, In) | coalesce(Start, In) ;

logical(Start, In) : binary(Start, In) | logical(Start, In) ("||" | "&&") logical(primary, In) ;

coalesce(Start, In) : (coalesce(Start, In) | binary(Start, In)) "??" binary(primary, In) ;

binary(Start, In)
  : power(Start)
  | binary(Start, In) ('|' | '^' | '&' | "==" | "!=" | "===" | "!==") binary(primary, In)
  | binary(Start, In) ("<<" | ">>" | ">>>" | '+' | '-' | '*' | '/' | '%') binary(primary, In)
  | binary(Start, In) In binary(primary, In) %prec '<'
  | PRIVATE_NAME "in" binary(primary, In)
  ;

relation : relation_but_in | "in" ;

relation_but_in : '<' | '>' | "<=" | ">=" | "instanceof" ;

power(Start) : unary(Start) | update(Start) "**" power(primary) ;

unary(Start)
  : update(Start)
  | ("delete" | "void" | "typeof" | "await" | '+' | '-' | '~' | '!') unary(primary)
  ;

update(Start)
  : left_side(Start)
  | target(Start) SAME_LINE ("++" | "--")
  | ("++" | "--") target(primary)
  ;

left_side(Start) : new(Start) | call(Start) | optional_chain(Start) ;

target(Start) : name | compound_target(Start) ;

// Browsers reject an assignment to a call only when it is run.
%inline compound_target(Start)
  : (access(Start) | call(Start) | "super") accessor
  | (access(Start) | call(Start)) arguments
  | '(' target(primary) ')'
  ;

new(Start) : access(Start) | "new" new(primary) ;

access(Start)
  : Start
  | (access(Start) | "super") accessor
  | access(Start) template
  | "new" access(primary) arguments
  | "new" '.' "target"
  | "import" '.' "meta"
  ;

call(Start)
  : (access(Start) | call(Start) | "super") arguments
  | call(Start) (accessor | template)
  | "import" '(' operand (',' operand)? ','? ')'
  ;

optional_chain(Start)
  : (access(Start) | call(Start) | optional_chain(Start)) "?." (property | '[' expression ']' | arguments)
  | optional_chain(Start) (accessor | arguments)
  ;

accessor : '.' property | '[' expression ']' ;

property : any_name | PRIVATE_NAME ;

arguments : '(' trailing_list(',', element) ')' ;

element : "..."? operand ;

// A statement that begins with `{`, `function` or `class` is no expression, and there are like rules
// for the body of an arrow function, for `export default` and for what stands before `of`.

primary : arrow_start | object ;

arrow_start : statement_start | function_expression | class_expression ;

default_start : statement_start | object ;

of_start : name_but_let | atom | object | function_expression | class_expression ;

statement_start : name | atom ;

atom
  : NUMBER | STRING | REGEX | "this" | "null" | "true" | "false"
  | template
  | '[' (element? ',')* element? ']'
  | '(' expression ')'
  ;

object : '{' trailing_list(',', entry) '}' ;

entry : name | key ':' operand | method(key) | "..." operand ;

template : TEMPLATE | TEMPLATE_HEAD expression (TEMPLATE_MIDDLE expression)* TEMPLATE_TAIL ;

// Where a declaration can stand, `let [` begins one.
name : name_but_let | "let" %prec WITHOUT_MORE ;

%inline name_but_let : NAME | "yield" %if !Generator ;

any_name
  : NAME | "let" | "yield"
  | "break" | "case" | "catch" | "class" | "const" | "continue" | "debugger" | "default" | "delete"
  | "do" | "else" | "enum" | "export" | "extends" | "false" | "finally" | "for" | "function" | "if"
  | "import" | "in" | "instanceof" | "new" | "null" | "return" | "super" | "switch" | "this"
  | "throw"
  | "true" | "try" | "typeof" | "var" | "void" | "while" | "with"
  ;
