fn main() {
    muskox::build("src/json.y");
}
