lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    calc
);

fn main() {
    println!("{}", calc::ExprParser::new().parse("1 + 2 * 3").expect("the input is valid"));
}
