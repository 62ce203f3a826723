//! LALRPOP's parser of tokens. The grammar declares no locations, so it gets bare tokens.

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar
);

#[allow(non_camel_case_types)]
mod tokens {
    include!(concat!(env!("OUT_DIR"), "/tokens.rs"));
}

fn main() {
    let inputs = protocol::load(&protocol::arguments().1, tokens::token);
    let parser = grammar::StartParser::new();
    protocol::serve_checksums(&inputs, |input| {
        parser.parse(input.iter().copied()).expect("the input is valid")
    });
}
