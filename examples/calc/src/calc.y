// Sums and products, one to a line or with `;` between them.

%token <i64> NUM /[0-9]+/ { $text.parse()? }
%token EOL "\n"
%skip /[ \t\r]+/

%type <Vec<i64>> results
%type <Option<i64>> line
%type <i64> expr

%left '+' '-'
%left '*' '/' '%'
%precedence NEG
%right '^'

%%

results : line                    { $line.into_iter().collect() }
        | results separator line  { $$.extend($line); }
        ;

// After a syntax error the parser skips to the next separator, and goes on from there.
line : expr    { Some($expr) }
     | error   { None }
     | %empty  { None }
     ;

separator : ';'  { yyerrok; }
          | EOL  { yyerrok; }
          ;

expr : expr[a] '+' expr[b]  { $a.checked_add($b).ok_or("overflow")? }
     | expr[a] '-' expr[b]  { $a.checked_sub($b).ok_or("overflow")? }
     | expr[a] '*' expr[b]  { $a.checked_mul($b).ok_or("overflow")? }
     | expr[a] '/' expr[b]  { $a.checked_div($b).ok_or("division by zero, or overflow")? }
     | expr[a] '%' expr[b]  { $a.checked_rem($b).ok_or("division by zero, or overflow")? }
     | expr[a] '^' expr[b]  { $a.checked_pow($b.try_into()?).ok_or("overflow")? }
     | '-' expr %prec NEG   { $2.checked_neg().ok_or("overflow")? }
     | '(' expr ')'         { $2 }
     | NUM
     ;
