// Here-documents by a hook before each token, and C's typedef names by a hook on one.
%parse-param {types: &mut Vec<&'input str>}
%token NAME /[a-z]+/
%token <&str> TYPE HERE
%skip /\s+/
%hook {
    let Some((marker, body)) = $text.strip_prefix("<<").and_then(|rest| rest.split_once('\n')) else { return Ok(None) };
    let length = body.find(marker).ok_or("the here-document never ends")?;
    Some((Token::HERE(&body[..length]), 3 + 2 * marker.len() + length))
}
%hook NAME { types.contains(&$text).then_some(Token::TYPE($text)) }

%%

all -> Vec<&str> : statement* ;

statement -> &str
  : "typedef" NAME ';'  { types.push($2); "typedef" }
  | TYPE '*' NAME ';'   { "declaration" }
  | NAME '*' NAME ';'   { "product" }
  | HERE
  ;
