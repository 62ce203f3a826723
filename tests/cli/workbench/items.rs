//! FIRST of a string, and closure and GOTO of given items.

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use super::oracle::random_grammars;
use super::{json, run};

const OPTIONAL: &str = "S -> A B c\nA -> a | ε\nB -> b | ε";

#[test]
fn first_of_a_string_goes_past_what_can_vanish() {
    for (symbols, first, nullable) in [
        ("A B", json!(["a", "b"]), true),
        ("ABc", json!(["c", "a", "b"]), false),
        ("B $", json!(["b", "$end"]), false),
        ("c A", json!(["c"]), false),
        ("ε", json!([]), true),
    ] {
        let found = json(OPTIONAL, "sets", &["--first", symbols]);
        assert_eq!((&found["first"], &found["nullable"]), (&first, &json!(nullable)), "{symbols}");
    }
    assert_eq!(run(OPTIONAL, "sets", &["--first", "A x"]).status, 2);
}

#[test]
fn only_tables_for_people_have_epsilon_in_first() {
    let shows = |args: &[&str]| run(OPTIONAL, "sets", args).succeeded().stdout.contains(" ε");
    assert!(shows(&[]) && shows(&["--format", "markdown"]) && shows(&["--first", "A B"]));
    assert!(!shows(&["--format", "csv"]) && !shows(&["--first", "A c"]));
    assert_eq!(json(OPTIONAL, "sets", &[])["first"]["A"], json!(["a"]));
}

#[test]
fn items_are_read_as_books_write_them() {
    let grammar = "S -> C C\nC -> c C | d";
    for item in ["[S' → •S, $]", "S′->.S,$", "$accept: • S  [$end]", "S' ::= ·S, {$}"] {
        let set = json(grammar, "sets", &["--closure", item, "--goto", "c"]);
        assert_eq!(set["items"], json!(["C: c • C", "C: • c C", "C: • d"]), "{item}");
        assert_eq!(set["lookaheads"], json!([["c", "d"], ["c", "d"], ["c", "d"]]), "{item}");
    }
    let set = json(
        "L -> L , a | L . a | a",
        "sets",
        &["--closure", "L -> L . . a, ,/.", "--closure", "L -> L , . a, $"],
    );
    assert_eq!(set["items"], json!(["L: L ',' • a", "L: L • '.' a"]));
    assert_eq!(set["lookaheads"], json!([["$end"], ["','", "'.'"]]));
    let empty = run(grammar, "sets", &["--closure", "C -> d .", "--goto", "c"]).succeeded();
    assert!(empty.stdout.ends_with("The set is empty.\n"));
}

#[test]
fn a_wrong_item_is_a_wrong_call() {
    let calls: [&[&str]; 5] = [
        &["--closure", "S -> A B c"],
        &["--closure", "S -> . B"],
        &["--closure", "A -> . a", "--closure", "B -> . b, c"],
        &["--goto", "a"],
        &["--first", "A", "--goto", "a"],
    ];
    for args in calls {
        assert_eq!(run(OPTIONAL, "sets", args).status, 2, "{args:?}");
    }
}

#[test]
fn goto_of_a_kernel_is_a_state_of_the_automaton() {
    let mut compared = 0;
    for (text, _) in random_grammars(11, 25) {
        let report = json(&text, "report", &["--method", "clr", "--show", "lookaheads"]);
        for state in report["states"].as_array().unwrap().iter().take(5) {
            let Some((symbol, target)) = state["goto"].as_object().unwrap().iter().next() else {
                continue;
            };
            let word = |value: &Value| value.as_str().unwrap().to_owned();
            let kernel = (0..state["kernel"].as_u64().unwrap() as usize).map(|at| {
                let tokens: Vec<_> =
                    state["lookaheads"][at].as_array().unwrap().iter().map(word).collect();
                format!("--closure={}, {}", word(&state["items"][at]), tokens.join("/"))
            });
            let args: Vec<String> = kernel.chain([format!("--goto={symbol}")]).collect();
            let found = json(&text, "sets", &args.iter().map(String::as_str).collect::<Vec<_>>());
            for key in ["items", "kernel", "lookaheads"] {
                assert_eq!(
                    found[key],
                    report["states"][target.as_u64().unwrap() as usize][key],
                    "{args:?}\n{text}"
                );
            }
            compared += 1;
        }
    }
    assert!(compared > 25, "only {compared} states");
}
