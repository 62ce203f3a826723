muskox_runtime::include_parser!(calc);

fn main() {
    println!("{}", calc::parse("1 + 2 * 3").expect("the input is valid"));
}
