//! States and conflicts of the real grammars, against Bison's counts in `facts.tsv`.

use std::collections::HashMap;

use pretty_assertions::assert_eq;

use crate::support::{Scratch, shared};

/// Bison's states, shift/reduce and reduce/reduce conflicts under `method`, for each grammar with
/// one start symbol on which it finished. The states are counted as Muskox counts them.
pub fn counts(method: &str) -> Vec<(String, [u64; 3])> {
    let table = std::fs::read_to_string(shared("grammars/facts.tsv")).unwrap();
    let mut rows = table.lines().map(|line| line.split('\t'));
    let header: Vec<&str> = rows.next().unwrap().collect();
    let rows = rows.map(|row| header.iter().copied().zip(row).collect::<HashMap<_, _>>());
    let counts = rows.filter(|row| row["name"] != "lexcalc_multistart").filter_map(|row| {
        let number = |column: &str| row[format!("{method}_{column}").as_str()].parse::<u64>().ok();
        Some((row["name"].to_owned(), [number("states")? - 1, number("sr")?, number("rr")?]))
    });
    counts.collect()
}

#[test]
fn lalr_and_canonical_counts_are_bisons() {
    for method in ["lalr", "clr"] {
        let counts = counts(method);
        assert!(counts.len() > 20);
        for (name, expected) in counts {
            let path = shared(&format!("grammars/{name}.y"));
            let args = [
                "check",
                path.to_str().unwrap(),
                "--method",
                method,
                "--no-explain",
                "--format",
                "json",
            ];
            let result = Scratch::new().muskox(&args).json();
            let found = ["states", "shift_reduce", "reduce_reduce"]
                .map(|key| result[key].as_u64().unwrap());
            assert_eq!(found, expected, "{name} under {method}");
        }
    }
}
