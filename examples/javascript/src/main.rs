//! Lists the functions and classes that a JavaScript file declares, at any depth.

use javascript_outline::javascript;
use muskox_runtime::LineIndex;

fn main() -> Result<(), String> {
    let path = std::env::args().nth(1).ok_or("usage: javascript-outline FILE")?;
    let text = std::fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?;
    let lines = LineIndex::new(&text);
    let line = |offset| lines.line_column(offset).0;
    let tree = javascript::parse(&text)
        .map_err(|error| format!("{path}:{}: {error}", line(error.span().start)))?;
    let declarations = tree.nodes().filter(|node| node.name() == "declaration");
    let mut names: Vec<_> = declarations
        .filter_map(|node| node.children().find(|it| it.name() == "NAME"))
        .map(|it| it.span())
        .collect();
    names.sort_by_key(|span| span.start);
    names.into_iter().for_each(|span| println!("{}: {}", line(span.start), &text[span]));
    Ok(())
}
