//! The workbench against the answers in `textbook`, and on the real grammars.

use std::path::Path;

use pretty_assertions::assert_eq;
use serde_json::Value;

use crate::support::{Run, Scratch, files_in, shared};

fn run(command: &str, grammar: &Path, args: &[&str]) -> Run {
    Scratch::new().muskox(&[&[command, grammar.to_str().unwrap()], args].concat())
}

/// `value` with every array in order, since they stand for sets.
fn sorted(value: &Value) -> Value {
    match value {
        Value::Object(entries) => {
            entries.iter().map(|(key, inner)| (key.clone(), sorted(inner))).collect()
        }
        Value::Array(members) => {
            let mut members = members.clone();
            members.sort_by_cached_key(Value::to_string);
            members.into()
        }
        other => other.clone(),
    }
}

fn each_example(check: impl Fn(&Path, &Value)) {
    for path in files_in(&shared("textbook"), "y") {
        let answers = std::fs::read_to_string(path.with_extension("json")).unwrap();
        check(&path, &serde_json::from_str(&answers).unwrap());
    }
}

#[test]
fn sets_and_classes_are_the_textbooks() {
    each_example(|path, answers| {
        let sets = run("sets", path, &["--format", "json"]).succeeded().json();
        let keys =
            ["nullable", "unproductive", "unreachable", "first", "follow", "leading", "trailing"];
        for key in keys.into_iter().filter(|key| !answers[key].is_null()) {
            assert_eq!(sorted(&sets[key]), sorted(&answers[key]), "{key} of {path:?}");
        }
        let classes = run("classify", path, &["--format", "json"]).succeeded().json();
        for (key, answer) in answers["classes"].as_object().into_iter().flatten() {
            assert_eq!(&classes[key], answer, "{key} of {path:?}");
        }
        if let Some(truth) = answers["ambiguous"].as_bool() {
            assert_eq!(classes["ambiguous"] == true, truth, "{path:?}");
        }
    });
}

#[test]
fn parses_are_the_textbooks_under_each_method_that_applies() {
    each_example(|path, answers| {
        let applies = |method: &&str| run("check", path, &["--method", method]).status == 0;
        for method in ["ll1", "descent", "precedence"].into_iter().filter(applies) {
            for answer in answers["parses"].as_array().into_iter().flatten() {
                let tokens = answer["tokens"].as_str().unwrap();
                let args = ["--method", method, "--tokens", tokens, "--format", "json"];
                let result = run("parse", path, &args).json();
                let rules = &result["rules"];
                assert_eq!(result["errors"][0]["index"], answer["index"], "{method}, {path:?}");
                assert!(
                    answer["accepted"] == false || *rules == answer["rules"],
                    "{method}, {path:?}"
                );
            }
        }
    });
}

#[test]
fn real_grammars_are_classified_as_bison_counts_their_conflicts() {
    for (name, [_, shift_reduce, reduce_reduce]) in crate::facts::counts("lalr") {
        let path = shared(&format!("grammars/{name}.y"));
        assert!(!run("sets", &path, &["--format", "json"]).succeeded().json()["first"].is_null());
        let classes = run("classify", &path, &["--format", "json"]).succeeded().json();
        assert!(shift_reduce + reduce_reduce == 0 || classes["lalr"] == false, "{name}");
        assert!(classes["lalr"] == false || classes["ambiguous"] == false, "{name}");
    }
}

#[test]
fn real_grammars_keep_their_first_sets_through_each_transformation() {
    let scratch = Scratch::new();
    let output = scratch.path("out.y");
    let first = |grammar: &Path| {
        sorted(&run("sets", grammar, &["--format", "json"]).succeeded().json()["first"])
    };
    for path in files_in(&shared("grammars"), "y") {
        let before = first(&path);
        for flag in
            ["--encode-precedence", "--remove-empty", "--remove-left-recursion", "--left-factor"]
        {
            let made = run("transform", &path, &[flag, "-o", output.to_str().unwrap()]);
            if made.stderr.contains("error[limit]") {
                continue;
            }
            made.succeeded();
            let after = first(&output);
            let mut kept =
                before.as_object().unwrap().iter().filter(|(name, _)| !after[name].is_null());
            assert!(kept.all(|(name, set)| after[name] == *set), "{path:?} {flag}");
        }
    }
}
