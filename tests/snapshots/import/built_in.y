// All of LALRPOP's notation that goes with its own lexer.

%define lr.type ielr
%parse-param {input: &'input str}

// Keywords in any case.
%token "SELECT" /(?i)select/
%token Star "*"
%skip /\/\/.*/
%skip /\s+/
%token Name /[a-zA-Z]+/
%token <&'input str> '+'
%token <&'input str> "||"
%token QUOTED_TEXT /"[^"]*"/

%start Query

%%

Query -> String
  : "SELECT" Column {
        let __0 = $2;
        format!("{__0} of {input:?}")
    }
  ;

Column1 -> String
  : Name  { $1.to_owned() }
  | Star  { "all".to_owned() }
  | Quoted_text
  ;

Column -> String
  : Column Sign Column1  { format!("({} {} {})", $1, $2, $3) }
  | Column1
  ;

Sign -> &'input str
  : '+'
  | "||"
  ;

Quoted_text -> String
  : QUOTED_TEXT[text] {
        let start = @$.start;
        format!("{text} at {start}")
    }
  ;
