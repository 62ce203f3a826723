fn main() {
    muskox::build("src/repl.y");
}
