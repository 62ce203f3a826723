// Hooks, in a grammar for a lossless tree.
%parse-param {types: &[&str]}
%token NAME /[a-z]+/
%token TYPE HERE
%skip /\s+/
%hook { $text.strip_prefix("<<").and_then(|rest| rest.find(">>")).map(|length| (Token::HERE, length + 4)) }
%hook NAME { types.contains(&$text).then_some(Token::TYPE) }

%%

all : statement* ;
statement : (TYPE | NAME) '*' NAME ';' | HERE ;
