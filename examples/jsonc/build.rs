fn main() -> Result<(), muskox::Error> {
    muskox::Builder::new("src/jsonc.y").cst(true).build()
}
