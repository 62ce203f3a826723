//! Parses of the real grammars and the textbook's, against their recorded results.

use std::fs;

use pretty_assertions::assert_eq;
use serde_json::Value;

use crate::support::{Scratch, files_in, shared};

/// The verdict and the detail of a `.sentences` line, from a line of `parse --format json`.
fn as_recorded(parse: &Value) -> String {
    if parse["accepted"] == true {
        let rules: Vec<String> =
            parse["rules"].as_array().unwrap().iter().map(Value::to_string).collect();
        format!("accept\t{}", rules.join(" "))
    } else {
        format!("reject\t{}", parse["errors"][0]["index"])
    }
}

#[test]
fn every_sentence_gives_bisons_result() {
    for path in files_in(&shared("grammars"), "sentences") {
        let recorded = fs::read_to_string(&path).unwrap();
        let (results, inputs): (Vec<&str>, Vec<&str>) =
            recorded.lines().map(|line| line.rsplit_once('\t').unwrap()).unzip();
        let scratch = Scratch::new();
        scratch.write("inputs", inputs.join("\n") + "\n");
        let grammar = path.with_extension("y");
        let run = scratch.muskox(&[
            "parse",
            grammar.to_str().unwrap(),
            "--method",
            "lalr",
            "--batch",
            "inputs",
            "--format",
            "json",
        ]);
        assert_eq!(
            run.json_lines().iter().map(as_recorded).collect::<Vec<_>>(),
            results,
            "{}",
            path.display()
        );
    }
}

#[test]
fn textbook_parses_hold_under_each_lr_method_without_conflicts() {
    let mut checked = 0;
    for path in files_in(&shared("textbook"), "json") {
        let answers: Value = serde_json::from_str(&fs::read_to_string(&path).unwrap()).unwrap();
        let grammar = path.with_extension("y");
        let counts = answers["counts"].as_object().into_iter().flatten();
        for (method, _) in
            counts.filter(|(_, count)| count["shift_reduce"] == 0 && count["reduce_reduce"] == 0)
        {
            for parse in answers["parses"].as_array().into_iter().flatten() {
                let tokens = parse["tokens"].as_str().unwrap();
                let args = [
                    "parse",
                    grammar.to_str().unwrap(),
                    "--method",
                    method,
                    "--tokens",
                    tokens,
                    "--format",
                    "json",
                ];
                let found = Scratch::new().muskox(&args).json();
                let (detail, expected) = if parse["accepted"] == true {
                    (&found["rules"], &parse["rules"])
                } else {
                    (&found["errors"][0]["index"], &parse["index"])
                };
                assert_eq!(
                    (&found["accepted"], detail),
                    (&parse["accepted"], expected),
                    "{args:?}"
                );
                checked += 1;
            }
        }
    }
    assert!(checked > 50);
}

#[test]
fn lexcalc_parses_from_each_start_symbol() {
    let grammar = shared("grammars/lexcalc_multistart.y");
    let inputs = ["NUM + NUM EOL NUM EOL", "( NUM ) EOL", "NUM"];
    for (start, accepted) in [
        ("input", [true, true, false]),
        ("expression", [false, true, false]),
        ("NUM", [false, false, true]),
    ] {
        let status = |tokens| {
            Scratch::new()
                .muskox(&["parse", grammar.to_str().unwrap(), "--start", start, "--tokens", tokens])
                .status
        };
        assert_eq!(inputs.map(status), accepted.map(|accepted| i32::from(!accepted)), "{start}");
    }
}
