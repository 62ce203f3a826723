%token NAME
#[cfg(feature = "off")]
%token GONE
%%
all : one("a") | '!' %if G == "a" | GONE | gone ;
one(G) : NAME %if H != "a" | '?' %if G == nowhere ;
#[cfg(all(feature = "off", not(any())))]
gone : NAME ;
