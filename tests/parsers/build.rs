use muskox::Builder;

fn main() -> Result<(), muskox::Error> {
    for name in [
        "values",
        "spans",
        "own_tokens",
        "steering",
        "sugar",
        "starts",
        "lexing",
        "hooks",
        "names",
        "blocks",
    ] {
        Builder::new(format!("grammars/{name}.y")).build()?;
    }
    Builder::new("grammars/endless.y").allow_conflicts(true).build()?;
    Builder::new("grammars/tree/blocks.y").tree(true).define("parse.trace", "").build()
}
