//! Checks the syntax of the TOML on standard input, as it arrives.

use std::io::{self, BufRead};

use toml_check::toml::Parser;

fn main() -> Result<(), String> {
    let describe =
        |error: toml_check::toml::Error| format!("at byte {}: {error}", error.span().start);
    let (mut input, mut stream) = (io::stdin().lock(), Parser::new().stream());
    loop {
        let piece = input.fill_buf().map_err(|error| error.to_string())?;
        if piece.is_empty() {
            break;
        }
        stream.push(piece).map_err(describe)?;
        let length = piece.len();
        input.consume(length);
    }
    let tree = stream.finish().map_err(describe)?;
    println!("{} pairs", tree.nodes().filter(|node| node.name() == "pair").count());
    Ok(())
}
