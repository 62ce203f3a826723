use calc::Token::{NUM, Plus, Star};

muskox_runtime::include_parser!(calc);

fn main() {
    let tokens = [NUM(1), Plus, NUM(2), Star, NUM(3)].into_iter().zip((0..).map(|at| at..at + 1));
    println!("{}", calc::parse_tokens(tokens).expect("the input is valid"));
}
