fn main() {
    muskox::build("src/lua.y");
}
