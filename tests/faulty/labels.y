%generics {T: FromStr, T::Err: Display, U = u8}
%parse-param {once: impl FnOnce()}
%token <u8> N
%%
s -> u8 : N[n] N[n] { n }
        | '+'[sign] { f(sign) }
        | (N N)[both] { f(both); } N { 0 }
        | '-' t { $t }
        ;
t -> u8 : N[a] <u8>(N[b] { a + b })[c] { c } | '*' (N[x] N[y]) { x } ;
