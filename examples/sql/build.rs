fn main() {
    muskox::build("src/sql.y");
}
