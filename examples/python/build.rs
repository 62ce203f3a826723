fn main() -> Result<(), muskox::Error> {
    muskox::Builder::new("src/python.y").tree(true).build()
}
