// Names and texts that generated code could trip over.
%code {
    /// Not the prelude's.
    pub struct Result;
    /// Not the prelude's.
    pub enum Option {}
}
%allow redeclared
%token type Self self gen a.b a-b a_b Token Error from_name Plus é
%token <Result> Some
%token QUOTED "\"*/</script>`\\ \u{202e}{"
%display Option "*/ \" \n"

%%

parse : type Self self gen a.b a-b a_b Token Error from_name Plus é Some QUOTED fn Option Fn ;
fn : '+' "+" "a" a '\n' '\'' '\\' "1" "_" '→'  { let _ = Result; } ;
Fn : "A"  { let _ = Result; } ;
a : 'a' ;
Option : "a b" "a_b" ;
