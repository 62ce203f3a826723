//! `parse`, `push`, `recover` and `muskox parse`, held to each other on random grammars whose actions
//! steer the parser, and on inputs that may hold their own end.

use pretty_assertions::assert_eq;
use serde_json::Value;

use crate::support::Scratch;
use crate::support::project::Project;
use crate::support::random::{self, Features, Random};

const GRAMMARS: usize = 16;

/// Holds the entrances of a module to each other, and prints what `error` recovery does.
const PROGRAM: &str = r#"
use muskox_runtime::{ErrorKind, Recovery};

macro_rules! run {
    ($name:ident) => {
        for line in std::fs::read_to_string("inputs").unwrap().lines() {
            use $name::Token::*;
            let token = |name| match name { "a" => a, "b" => b, "c" => c, _ => d };
            let tokens = || line.split_whitespace().zip(0..).map(|(name, at)| (token(name), at..at + 1));
            let place = format!("{} on `{line}`", stringify!($name));
            let mut rules = Vec::new();
            let parsed = $name::parse_tokens(tokens(), &mut rules);
            // Where an action has stopped the parser, it may have done so before a wrong token.
            let wrong = parsed.as_ref().err().filter(|error| error.kind() == ErrorKind::UnexpectedToken);

            let (mut parser, mut log) = ($name::Parser::new(), Vec::new());
            let pushed = tokens().try_for_each(|(token, span)| parser.push(token, span, &mut log));
            let pushed = pushed.and_then(|()| parser.finish(&mut log));
            assert_eq!(pushed.is_ok(), parsed.is_ok(), "push, {place}");
            assert!(parsed.is_err() || log == rules, "push, {place}");
            assert!(wrong.is_none() || pushed.err().map(|it| it.span()) == wrong.map(|it| it.span()), "push, {place}");

            for mode in [Recovery::None, Recovery::Error, Recovery::Panic, Recovery::Phrase, Recovery::Repair] {
                let mut log = Vec::new();
                let recovered = $name::Parser::new().recovery(mode).recover_tokens(tokens(), &mut log);
                let errors = &recovered.errors;
                assert!(errors.is_sorted_by_key(|error| error.span().start), "{mode:?}, {place}");
                assert_eq!(errors.is_empty(), parsed.is_ok(), "{mode:?}, {place}");
                assert!(parsed.is_err() || log == rules, "{mode:?}, {place}");
                assert!(wrong.is_none_or(|wrong| errors.iter().any(|it| it.span() == wrong.span())), "{mode:?}, {place}");
                if mode == Recovery::Error {
                    println!("{} {} {log:?}", parsed.is_ok(), errors.len());
                }
            }
        }
    };
}
"#;

/// A random grammar in which each action notes its rule. In some, `d` is the end of input.
fn grammar(random: &mut Random) -> String {
    let features = Features { precedence: false, error_token: true };
    let text = random::grammar(random, features);
    let (declarations, rules) = text.split_once("%%\n").unwrap();
    let end = if random.one_in(3) { " 0" } else { "" };
    let mut text =
        format!("{}{end}\n%parse-param {{log: &mut Vec<u64>}}\n%%\n", declarations.trim());
    let mut number = 0;
    for line in rules.lines() {
        let alternatives = line.trim_end_matches(';').split('|').map(|alternative| {
            number += 1;
            let controls =
                ["YYACCEPT;", "yyclearin;", "yyerrok;", "yyerrok;", "YYERROR;", "YYABORT;"];
            let control = if random.one_in(4) { random.pick(&controls) } else { "" };
            format!("{alternative} {{ log.push({number}); {control} }}")
        });
        text += &(alternatives.collect::<Vec<_>>().join(" |") + " ;\n");
    }
    text
}

#[test]
fn every_entrance_gives_the_same_verdict() {
    let (project, mut random) = (Project::new("agreement", "2024", false), Random(12));
    let inputs: Vec<String> = random::all_inputs(4).iter().map(|input| input.join(" ")).collect();
    project.write("inputs", inputs.join("\n") + "\n");
    let (mut grammars, mut modules, mut calls) = (Vec::new(), String::new(), String::new());
    while grammars.len() < GRAMMARS {
        let (name, text) = (format!("g{}", grammars.len()), grammar(&mut random));
        let path = format!("src/{name}.y");
        project.write(&path, &text);
        // A parser that can reduce for ever stops by a count of steps, which its tables decide.
        if project.muskox(&[&path, "--allow-conflicts", "-Werror=endless-reduction"]).status == 0 {
            modules += &format!("mod {name};\n");
            calls += &format!("run!({name});");
            grammars.push((path, text));
        }
    }
    project.write("src/main.rs", format!("{modules}{PROGRAM}fn main() {{ {calls} }}"));
    let compiled = project.cargo(&["run"]);
    assert_eq!(compiled.status, 0, "{}\n{grammars:#?}", compiled.stderr);
    let mut compiled = compiled.stdout.lines();
    let mut accepted = 0;
    for (path, text) in &grammars {
        let call = ["parse", path, "--batch", "inputs", "--recover", "error", "--format", "json"];
        let results = project.muskox(&call).json_lines();
        assert_eq!(results.len(), inputs.len(), "{text}");
        for (input, result) in inputs.iter().zip(results) {
            let rules: Vec<_> =
                result["rules"].as_array().unwrap().iter().filter_map(Value::as_u64).collect();
            let errors = result["errors"].as_array().unwrap().len();
            let interpreted = format!("{} {errors} {rules:?}", result["accepted"]);
            assert_eq!(interpreted, compiled.next().unwrap(), "`{input}` in\n{text}");
            accepted += usize::from(result["accepted"] == true);
        }
    }
    assert!(accepted > 10 * GRAMMARS, "only {accepted} inputs are sentences");
}

#[test]
fn an_error_rule_with_yyerrok_runs_once_for_a_stray_token() {
    let scratch = Scratch::with_grammar(
        "%token W\n%%\nfile : %empty | file st ;\nst : W ';' | error { yyerrok; } ;",
    );
    let call =
        ["parse", "g.y", "--tokens", "; W ;", "--recover", "error", "--format", "json", "--trace"];
    let result = scratch.muskox(&call).json();
    assert_eq!(result["rules"].to_string(), "[1,4,2,3,2]");
    assert_eq!(result["errors"].as_array().unwrap().len(), 1);
}

#[test]
fn muskox_parse_follows_only_what_every_run_of_a_rust_action_does() {
    for (prologue, action, is_accepted) in [
        ("", "YYACCEPT;", true),
        ("", "if f() { yyerrok; } YYACCEPT;", true),
        ("", "if f() { YYACCEPT; }", false),
        ("", "if (f()) YYACCEPT;", false),
        ("%{\n#include <stdio.h>\n%}", "YYACCEPT;", false),
    ] {
        let scratch = Scratch::with_grammar(&format!(
            "{prologue}\n%%\ns : a 'b' ;\na : 'a' {{ {action} }} ;"
        ));
        let run = scratch.muskox(&["parse", "g.y", "--tokens", "a a", "--tree", "--trace"]);
        assert_eq!(
            (run.status == 0, run.stderr.contains("there is no tree")),
            (is_accepted, is_accepted),
            "{action}"
        );
    }
}
