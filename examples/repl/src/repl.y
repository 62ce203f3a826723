// One entry at the prompt: an expression, or an assignment.

%code {
    /// The values that have been assigned.
    pub type Variables = std::collections::HashMap<String, f64>;
}

%parse-param {variables: &mut Variables}

// The tokens own their values, so that they can outlast the line that they came from.
%token <f64> NUMBER /[0-9]+(\.[0-9]+)?/ { $text.parse()? }
%token <String> NAME /[a-z_]+/
%skip /\s+|#.*/

%left '+' '-'
%left '*' '/'
%precedence NEGATION
%right '^'

%%

entry -> Option<f64>
  : %empty         { None }
  | expr           { Some($expr) }
  | NAME '=' expr  { variables.insert($NAME, $expr); None }
  ;

expr -> f64
  : expr '+' expr            { $1 + $3 }
  | expr '-' expr            { $1 - $3 }
  | expr '*' expr            { $1 * $3 }
  | expr '/' expr            { $1 / $3 }
  | expr '^' expr            { $1.powf($3) }
  | '-' expr %prec NEGATION  { -$2 }
  | '(' expr ')'             { $2 }
  | NAME                     { *variables.get(&$NAME).ok_or(format!("`{}` has no value", $NAME))? }
  | NUMBER
  ;
