//! Reports against the textbook answers, Bison's `.output` files, and Graphviz.

use std::path::Path;

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::support::{Run, Scratch, files_in, shared};

/// A grammar whose tokens are markup in HTML, JSON, DOT and the page's own template.
pub const HOSTILE: &str = r#"%%
s : "</script><img src=x onerror=alert(1)>" | "<!--<script>" | "&amp; \\N \"q\"" | '\\'
  | "/* data */" | "${x} 数" | s '|' s ;
"#;
pub const HOSTILE_NAMES: [&str; 6] = [
    r#""</script><img src=x onerror=alert(1)>""#,
    r#""<!--<script>""#,
    r#""&amp; \\N \"q\"""#,
    r"'\\'",
    r#""/* data */""#,
    r#""${x} 数""#,
];

fn report(grammar: &Path, method: &str) -> Value {
    let args = ["report", grammar.to_str().unwrap(), "--method", method, "--format", "json"];
    Scratch::new().muskox(&args).succeeded().json()
}

/// Each textbook grammar that has an answer under `key`, with all its answers.
fn answers(key: &str) -> Vec<(std::path::PathBuf, Value)> {
    let all = files_in(&shared("textbook"), "json").into_iter().map(|path| {
        let answers: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
        (path.with_extension("y"), answers)
    });
    let found: Vec<_> = all.filter(|(_, answers)| !answers[key].is_null()).collect();
    assert!(found.len() > 10, "few answers have {key}");
    found
}

#[test]
fn textbook_counts_and_tables_hold() {
    for (path, answers) in answers("counts") {
        for (method, counts) in answers["counts"].as_object().unwrap() {
            let report = report(&path, method);
            let states = report["states"].as_array().unwrap();
            let found = json!({
                "states": states.len(),
                "shift_reduce": report["shift_reduce"],
                "reduce_reduce": report["reduce_reduce"],
            });
            assert_eq!(&found, counts, "{path:?} under {method}");
            if let Some(table) = answers["tables"].get(method) {
                let row = |one: &Value| json!({ "action": one["action"], "goto": one["goto"] });
                assert_eq!(&states.iter().map(row).collect::<Value>(), table, "{path:?} {method}");
            }
        }
    }
}

#[test]
fn textbook_predictive_tables_hold() {
    for (path, answers) in answers("ll1") {
        assert_eq!(report(&path, "ll1")["table"], answers["ll1"], "{path:?}");
    }
}

#[test]
fn textbook_relations_and_functions_hold() {
    for (path, answers) in answers("relations") {
        let report = report(&path, "precedence");
        assert_eq!(report["relations"], answers["relations"], "{path:?}");
        assert_eq!(report["functions"], answers["functions"], "{path:?}");
        assert_eq!(report["cycle"].is_array(), answers["functions"].is_null(), "{path:?}");
    }
}

/// What a report says of conflicts, without the numbers of states and the names of tokens, which
/// Bison spells by their aliases.
fn verdicts(report: &str) -> Vec<String> {
    let verdict = |line: &str| {
        let words: Vec<_> = line.split_whitespace().collect();
        match words[..] {
            ["State", _, "conflicts:", ..] => Some(words[2..].join(" ")),
            ["Conflict", "between", "rule", rule, ..] => {
                let outcome = line.split_once(" resolved as ")?.1.split_once(" (")?;
                let by = outcome.1.split(' ').next().filter(|word| word.starts_with('%'));
                Some(format!("{rule} {} {by:?}", outcome.0))
            }
            _ => Some(line.split_once("  [reduce using rule ")?.1.split(' ').next()?.to_owned()),
        }
    };
    let mut all: Vec<_> = report.lines().filter_map(verdict).collect();
    all.sort();
    all
}

#[test]
fn conflicts_and_resolutions_read_as_in_bisons_report() {
    for name in ["awk", "bc", "eqn", "jq", "libpcap", "r"] {
        let (scratch, path) = (Scratch::new(), shared(&format!("grammars/{name}.y")));
        let args = ["--report=state,solved", "-Wnone", "-o", "g.c"];
        Run::of(scratch.command("bison").args(args).arg(&path)).succeeded();
        let ours = scratch.muskox(&["report", path.to_str().unwrap()]).succeeded().stdout;
        let expected = verdicts(&scratch.read("g.output"));
        assert!(!expected.is_empty(), "{name}");
        assert_eq!(verdicts(&ours), expected, "{name}");
    }
}

#[test]
fn graphviz_shows_hostile_aliases_as_they_are() {
    let scratch = Scratch::with_grammar(HOSTILE);
    for method in ["lalr", "descent", "precedence"] {
        scratch.muskox(&["report", "g.y", "--method", method, "-o", "g.dot"]).succeeded();
        let drawn = Run::of(scratch.command("dot").args(["-Tsvg", "g.dot"])).succeeded();
        assert_eq!(drawn.stderr, "");
        let entities =
            [("&quot;", "\""), ("&lt;", "<"), ("&gt;", ">"), ("&#39;", "'"), ("&#45;", "-")];
        let text = entities.iter().fold(drawn.stdout, |text, (entity, c)| text.replace(entity, c));
        let text = text.replace("&amp;", "&");
        for name in HOSTILE_NAMES {
            // An item's label is of another kind than an edge's.
            let item = (method == "lalr").then(|| format!("s: {name} •"));
            assert!(text.contains(&item.unwrap_or(name.to_owned())), "{name} under {method}");
        }
    }
}
