fn main() -> Result<(), muskox::Error> {
    muskox::Builder::new("src/toml.y").tree(true).define("lexer.stream", "true").build()
}
