// JSON to the value that `serde_json` builds.

%code {
    use serde_json::{Map, Value};

    use crate::json::{number, unescape};
}

%token STRING /"([^"\\\x00-\x1f]|\\["\\\/bfnrt]|\\u[0-9a-fA-F]{4})*"/
%token NUMBER /-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?/
%skip /[ \t\r\n]+/

%%

value -> Value
  : '{' '}'                             { Value::Object(Map::new()) }
  | '{' members '}'                     { Value::Object($members) }
  | '[' separated_list(',', value) ']'  { Value::Array($2) }
  | STRING                              { Value::String(unescape($1)?) }
  | NUMBER                              { number($1)? }
  | "true"                              { Value::Bool(true) }
  | "false"                             { Value::Bool(false) }
  | "null"                              { Value::Null }
  ;

members -> Map<String, Value>
  : STRING ':' value {
        let mut members = Map::new();
        members.insert(unescape($STRING)?, $value);
        members
    }
  | members ',' STRING ':' value  { $$.insert(unescape($STRING)?, $value); }
  ;
