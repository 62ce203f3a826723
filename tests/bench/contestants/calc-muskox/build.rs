fn main() {
    muskox::build("src/calc.y");
}
