// SELECT statements, rewritten so that keywords, names and grouping are plain to see.

%define lexer.case-insensitive

%token NAME /[\p{Alphabetic}_]\w*/
%token QUOTED_NAME /"([^"]|"")+"/
%token NUMBER /[0-9]+(\.[0-9]+)?/
%token STRING /'([^']|'')*'/
%skip /\s+|--.*/
%skip /\/\*/ %until "*/"

// Soft keywords: wherever one of these cannot be a keyword, it is a name.
%fallback NAME "by" "asc" "desc" "nulls" "first" "last" "offset"

%left "or"
%left "and"
%precedence "not"
%nonassoc '=' "<>" '<' "<=" '>' ">="
%left '+' '-'
%left '*' '/'
%precedence NEGATION

%%

script -> Vec<String> : trailing_list(';', query) ;

query -> String
  : "select" commas(column)[columns] "from" commas(table)[tables] filter? order? limit? {
        let clauses: String = [$filter, $order, $limit].into_iter().flatten().collect();
        format!("SELECT {} FROM {}{clauses}", $columns, $tables)
    }
  ;

commas(X) -> String : separated_nonempty_list(',', X)  { $1.join(", ") } ;

column -> String
  : '*'          { "*".into() }
  | expr alias?  { $expr + &$alias.unwrap_or_default() }
  ;

table -> String : name alias?  { $name + &$alias.unwrap_or_default() } ;

alias -> String : "as"? name  { format!(" AS {}", $name) } ;

filter -> String : "where" expr  { format!(" WHERE {}", $expr) } ;

order -> String : "order" "by" commas(key)  { format!(" ORDER BY {}", $3) } ;

key -> String : expr direction nulls  { $expr + $direction + $nulls } ;

direction -> &'static str : "asc"? { " ASC" } | "desc" { " DESC" } ;

nulls -> &'static str
  : %empty           { "" }
  | "nulls" "first"  { " NULLS FIRST" }
  | "nulls" "last"   { " NULLS LAST" }
  ;

limit -> String
  : "limit" NUMBER preceded("offset", NUMBER)?
    { format!(" LIMIT {} OFFSET {}", $2, $3.unwrap_or("0")) }
  ;

expr -> String
  : expr operator expr       { format!("({} {} {})", $1, $operator, $3) }
  | "not" expr               { format!("(NOT {})", $2) }
  | '-' expr %prec NEGATION  { format!("(-{})", $2) }
  | '(' expr ')'             { $2 }
  | name '.' name            { format!("{}.{}", $1, $3) }
  | name
  | NUMBER                   { $1.into() }
  | STRING                   { $1.into() }
  ;

%inline operator -> &'static str
  : "or" { "OR" } | "and" { "AND" }
  | '=' { "=" } | "<>" { "<>" } | '<' { "<" } | "<=" { "<=" } | '>' { ">" } | ">=" { ">=" }
  | '+' { "+" } | '-' { "-" } | '*' { "*" } | '/' { "/" }
  ;

name -> String
  : NAME         { format!("\"{}\"", $1.to_lowercase()) }
  | QUOTED_NAME  { $1.into() }
  ;
