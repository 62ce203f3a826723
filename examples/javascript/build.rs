fn main() -> Result<(), muskox::Error> {
    muskox::Builder::new("src/javascript.y").tree(true).build()
}
