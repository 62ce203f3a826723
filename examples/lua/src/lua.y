// Lua 5.4, after sections 3 and 9 of its reference manual.

%code {
    use crate::ast::*;
}

// Lua allows 200 levels of nesting, and none takes ten symbols. The limit lets code recurse on the tree.
%define limit.stack-depth 2000

%token NAME /[A-Za-z_][A-Za-z0-9_]*/
%token NUMBER /([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?/
%token NUMBER /0[xX]([[:xdigit:]]+\.?[[:xdigit:]]*|\.[[:xdigit:]]+)([pP][+-]?[0-9]+)?/

// An escape of one or two digits is not followed by a digit: `\256` is too large, not `\25` and `6`.
%token STRING /"([0-9]|(\\[0-9]{1,2})*([^"\\\r\n0-9]|\\([abfnrtv\\"']|\n\r?|\r\n?|z[\t-\r ]*|x[[:xdigit:]]{2}|[01][0-9]{2}|2[0-4][0-9]|25[0-5]|u\{0*[0-7]?[[:xdigit:]]{1,7}\})))*(\\[0-9]{1,2})*"/
%token STRING /'([0-9]|(\\[0-9]{1,2})*([^'\\\r\n0-9]|\\([abfnrtv\\"']|\n\r?|\r\n?|z[\t-\r ]*|x[[:xdigit:]]{2}|[01][0-9]{2}|2[0-4][0-9]|25[0-5]|u\{0*[0-7]?[[:xdigit:]]{1,7}\})))*(\\[0-9]{1,2})*'/
%token STRING /\[(=*)\[/ %until "]$1]"

// No rule takes these two. They match where the patterns above stop short, as in `3x`, `1..2` and "\q".
%allow unused-token
%token MALFORMED_NUMBER /(\.?[0-9]([0-9.]*[eE][+-])?|0[xX][[:xdigit:].]*[pP][+-])[A-Za-z0-9_.]*/
%token BAD_STRING "string with an invalid escape" /"([^"\\\r\n]|\\.)*"|'([^'\\\r\n]|\\.)*'/

%skip /\A#.*\n?/
%skip /[\t-\r ]+/
%skip /--\[(=*)\[/ %until "]$1]"
%skip /--(\[=*|(\[=*[^=\[\r\n]|[^\[\r\n])[^\r\n]*)?/

// What stands in the tree where recovery supplies a missing token.
%insert NAME { "_" }
%insert NUMBER { "0" }
%insert STRING { "''" }

// A `(` continues what is before it, even on a new line: `f (g)` is a call, not two statements.
%precedence WHOLE
%precedence '('

%left "or"
%left "and"
%left '<' '>' "<=" ">=" "~=" "=="
%left '|'
%left '~'
%left '&'
%left "<<" ">>"
%right ".."
%left '+' '-'
%left '*' '/' "//" '%'
%precedence UNARY
%right '^'

%%

block -> Block<'input>
  : statements
  | statements return_statement ';'?  { $$.push($2); }
  ;

statements -> Block<'input>
  : %empty                { Vec::new() }
  | statements statement  { $$.push(Stat { kind: $2, span: @2 }); }
  | statements ';'
  ;

return_statement -> Stat<'input>
  : "return" separated_list(',', expr)  { Stat { kind: StatKind::Return($2), span: @$ } }
  ;

statement -> StatKind<'input>
  : separated_nonempty_list(',', variable) '=' exprs  { StatKind::Assign($1, $exprs) }
  | call %prec WHOLE                                  { StatKind::Call($call) }
  | "::" name "::"                                    { StatKind::Label($name) }
  | "break"                                           { StatKind::Break }
  | "goto" name                                       { StatKind::Goto($name) }
  | "do" block "end"                                  { StatKind::Do($block) }
  | "while" expr "do" block "end"                     { StatKind::While($expr, $block) }
  | "repeat" block "until" expr                       { StatKind::Repeat($block, $expr) }
  | "if" branches preceded("else", block)? "end"      { StatKind::If($branches, $3) }
  | "for" name '=' expr[start] ',' expr[limit] preceded(',', expr)?[step] "do" block "end" {
        let (name, start, limit, step) = ($name, $start, $limit, $step);
        StatKind::NumericFor(Box::new(NumericFor { name, start, limit, step, body: $block }))
    }
  | "for" names "in" exprs "do" block "end" {
        StatKind::GenericFor(Box::new(GenericFor { names: $names, values: $exprs, body: $block }))
    }
  | "function" separated_nonempty_list('.', name)[path] preceded(':', name)?[method] body {
        StatKind::Function(FunctionName { path: $path, method: $method }, $body)
    }
  | "local" "function" name body                      { StatKind::LocalFunction($name, $body) }
  | "local" separated_nonempty_list(',', local) preceded('=', exprs)? {
        StatKind::Local($2, $3.unwrap_or_default())
    }
  ;

branches -> Vec<Branch<'input>>
  : expr "then" block                    { vec![Branch { condition: $expr, body: $block }] }
  | branches "elseif" expr "then" block  { $$.push(Branch { condition: $expr, body: $block }); }
  ;

local -> Local<'input>
  : name delimited('<', name, '>')?  { Local { name: $1, attribute: $2 } }
  ;

body -> Box<Function<'input>>
  : '(' parameters ')' block "end" {
        let (parameters, is_vararg) = $parameters;
        Box::new(Function { parameters, is_vararg, body: $block })
    }
  ;

parameters -> (Vec<Name<'input>>, bool)
  : %empty           { (Vec::new(), false) }
  | "..."            { (Vec::new(), true) }
  | names            { ($names, false) }
  | names ',' "..."  { ($names, true) }
  ;

names -> Vec<Name<'input>>
  : name            { vec![$name] }
  | names ',' name  { $$.push($name); }
  ;

name -> Name<'input> : NAME  { Name { text: $1, span: @1 } } ;

exprs -> Vec<Expr<'input>> : separated_nonempty_list(',', expr) ;

expr -> Expr<'input>
  : "nil"                   { ExprKind::Nil.at(@$) }
  | "false"                 { ExprKind::Bool(false).at(@$) }
  | "true"                  { ExprKind::Bool(true).at(@$) }
  | "..."                   { ExprKind::Vararg.at(@$) }
  | NUMBER                  { ExprKind::Number($1).at(@$) }
  | "function" body         { ExprKind::Function($body).at(@$) }
  | string
  | table
  | variable %prec WHOLE
  | call %prec WHOLE
  | parenthesised %prec WHOLE
  | expr binary expr        { ExprKind::Binary($binary, Box::new([$1, $3])).at(@$) }
  | unary expr %prec UNARY  { ExprKind::Unary($unary, Box::new($2)).at(@$) }
  ;

%inline binary -> BinaryOp
  : "or" { BinaryOp::Or } | "and" { BinaryOp::And }
  | '<' { BinaryOp::Less } | "<=" { BinaryOp::LessOrEqual }
  | '>' { BinaryOp::Greater } | ">=" { BinaryOp::GreaterOrEqual }
  | "==" { BinaryOp::Equal } | "~=" { BinaryOp::NotEqual }
  | '|' { BinaryOp::BitOr } | '~' { BinaryOp::BitXor } | '&' { BinaryOp::BitAnd }
  | "<<" { BinaryOp::ShiftLeft } | ">>" { BinaryOp::ShiftRight } | ".." { BinaryOp::Concat }
  | '+' { BinaryOp::Add } | '-' { BinaryOp::Subtract } | '*' { BinaryOp::Multiply }
  | '/' { BinaryOp::Divide } | "//" { BinaryOp::FloorDivide } | '%' { BinaryOp::Modulo }
  | '^'  { BinaryOp::Power }
  ;

%inline unary -> UnaryOp
  : '-' { UnaryOp::Negate } | "not" { UnaryOp::Not } | '#' { UnaryOp::Length }
  | '~'  { UnaryOp::BitNot }
  ;

// Inlined, so that the parser need not decide what a call is for before it sees what follows.
%inline prefix -> Expr<'input> : variable | call | parenthesised ;

variable -> Expr<'input>
  : NAME                 { ExprKind::Name($1).at(@$) }
  | prefix '[' expr ']'  { ExprKind::Index(Box::new([$prefix, $expr])).at(@$) }
  | prefix '.' name      { ExprKind::Member(Box::new(($prefix, $name))).at(@$) }
  ;

call -> Expr<'input>
  : prefix arguments           { Call::expr($prefix, None, $arguments, @$) }
  | prefix ':' name arguments  { Call::expr($prefix, Some($name), $arguments, @$) }
  ;

parenthesised -> Expr<'input> : '(' expr ')'  { ExprKind::Paren(Box::new($expr)).at(@$) } ;

arguments -> Vec<Expr<'input>>
  : '(' separated_list(',', expr) ')'  { $2 }
  | table                              { vec![$table] }
  | string                             { vec![$string] }
  ;

string -> Expr<'input> : STRING  { ExprKind::String($1).at(@$) } ;

table -> Expr<'input> : '{' trailing_list(separator, field) '}'  { ExprKind::Table($2).at(@$) } ;

%inline separator : ',' | ';' ;

field -> Field<'input>
  : '[' expr[key] ']' '=' expr[value]  { Field::Keyed($key, $value) }
  | name '=' expr                      { Field::Named($name, $expr) }
  | expr                               { Field::Positional($expr) }
  ;
