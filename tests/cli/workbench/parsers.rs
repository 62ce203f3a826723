//! LL(1), backtracking descent, operator precedence and global correction, through `muskox parse`.

use std::collections::BTreeSet;

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use super::oracle::{Rules, Sentence, random_grammars};
use super::{json, run};
use crate::support::Scratch;
use crate::support::random::{Random, all_inputs};

/// The result for each of `inputs`, or none where the method refuses the grammar.
fn parse_all(grammar: &str, inputs: &[Vec<&str>], args: &[&str]) -> Vec<Value> {
    let scratch = Scratch::with_grammar(grammar);
    scratch.write("inputs", inputs.iter().map(|input| input.join(" ") + "\n").collect::<String>());
    let run = scratch
        .muskox(&[&["parse", "g.y", "--batch", "inputs", "--format", "json"], args].concat());
    if run.stderr.contains("error[method]") { Vec::new() } else { run.json_lines() }
}

/// What every method has to say alike of an input.
fn verdict(result: &Value) -> (Option<&Value>, &Value, BTreeSet<String>) {
    let error = &result["errors"][0];
    let expected = error["expected"].as_array().into_iter().flatten().map(Value::to_string);
    (reductions(result), &error["index"], expected.collect())
}

fn reductions(result: &Value) -> Option<&Value> {
    result.get("rules").filter(|_| result["accepted"] == true)
}

fn owned(input: &[&str]) -> Sentence {
    input.iter().map(|&token| token.to_owned()).collect()
}

#[test]
fn methods_accept_the_language_and_agree_with_canonical_lr() {
    let inputs = all_inputs(4);
    let mut compared = [0; 3];
    for (text, rules) in random_grammars(7, 100) {
        let (classes, language) = (json(&text, "classify", &[]), rules.language(4));
        let applies = [
            classes["ll1"] == true,
            classes["left_recursive"] == false,
            classes["operator_precedence"] == true,
        ];
        let canonical = if classes["clr"] == true {
            parse_all(&text, &inputs, &["--method", "clr"])
        } else {
            Vec::new()
        };
        for (at, method) in
            ["ll1", "descent", "precedence"].into_iter().enumerate().filter(|&(at, _)| applies[at])
        {
            let results = parse_all(&text, &inputs, &["--method", method]);
            assert_eq!(results.len(), inputs.len(), "{method}:\n{text}");
            for (input, result) in inputs.iter().zip(&results) {
                let derived = reductions(result).map(|reductions| rules.sentence_of(reductions));
                assert_eq!(derived.as_ref(), language.get(&owned(input)), "{method}:\n{text}");
            }
            for ((input, result), oracle) in inputs.iter().zip(&results).zip(&canonical) {
                assert_eq!(verdict(result), verdict(oracle), "{method} on {input:?}:\n{text}");
            }
            compared[at] += usize::from(!canonical.is_empty());
        }
    }
    assert!(compared.iter().all(|&count| count > 10), "{compared:?}");
}

/// An expression grammar over the operators `a` to `c` and the operand `d`, with all precedence declared.
fn operator_grammar(random: &mut Random) -> String {
    let mut levels = vec!["a", "b", "c", "P"];
    let mut text = String::new();
    while !levels.is_empty() {
        let directive = random.pick(&["%left", "%right", "%nonassoc"]);
        text += &format!("{directive} {}\n", levels.remove(random.below(levels.len())));
    }
    let shapes = ["E # E", "E # E", "# E", "E #", "E # E | # E %prec P"];
    let operators = ["a", "b", "c"].map(|operator| random.pick(&shapes).replace('#', operator));
    format!("{text}E -> {} | d\n", operators.join(" | "))
}

/// A tree as its rules of more than one symbol, with every nonterminal called `E`.
fn shape(rules: &Rules, result: &Value) -> Option<Vec<Vec<String>>> {
    let numbers = reductions(result)?.as_array()?.iter().map(|number| number.as_u64().unwrap());
    let sides =
        numbers.map(|number| &rules.rules[number as usize - 1].1).filter(|rhs| rhs.len() > 1);
    let plain = |symbol: &String| {
        if rules.is_nonterminal(symbol) { "E".to_owned() } else { symbol.clone() }
    };
    Some(sides.map(|rhs| rhs.iter().map(plain).collect()).collect())
}

#[test]
fn declared_precedence_means_the_same_in_tables_relations_and_rules() {
    let mut inputs = all_inputs(6);
    inputs.retain(|input| input.contains(&"d") && !input.windows(2).any(|pair| pair == ["d", "d"]));
    let mut random = Random(11);
    for _ in 0..15 {
        let text = operator_grammar(&mut random);
        let encoded = run(&text, "transform", &["--encode-precedence"]).succeeded().stdout;
        assert_eq!(json(&encoded, "classify", &[])["lalr"], true, "{text}\n{encoded}");
        let (before, after) = (Rules::read(&text), Rules::read(&encoded));
        let by_relations = parse_all(&text, &inputs, &["--method", "precedence"]);
        let by_rules = parse_all(&encoded, &inputs, &[]);
        for (at, oracle) in parse_all(&text, &inputs, &[]).iter().enumerate() {
            assert_eq!(verdict(&by_relations[at]), verdict(oracle), "{:?}\n{text}", inputs[at]);
            assert_eq!(
                shape(&after, &by_rules[at]),
                shape(&before, oracle),
                "{:?}\n{text}",
                inputs[at]
            );
        }
    }
}

fn distance(from: &[String], to: &[String]) -> usize {
    let mut row: Vec<usize> = (0..=to.len()).collect();
    for (done, token) in from.iter().enumerate() {
        let mut next = vec![done + 1];
        for (at, other) in to.iter().enumerate() {
            next.push(
                (row[at] + usize::from(token != other)).min(row[at + 1] + 1).min(next[at] + 1),
            );
        }
        row = next;
    }
    row[to.len()]
}

#[test]
fn global_correction_makes_the_fewest_edits_that_the_parser_accepts() {
    let (inputs, candidates) = (all_inputs(3), all_inputs(5));
    let mut random = Random(5);
    let declared = std::iter::repeat_with(|| operator_grammar(&mut random)).take(8);
    let mut exact = 0;
    for text in random_grammars(3, 40).into_iter().map(|(text, _)| text).chain(declared) {
        let results = parse_all(&text, &candidates, &["--recover", "none"]);
        let accepted =
            candidates.iter().zip(&results).filter(|(_, result)| result["accepted"] == true);
        let language: Vec<Sentence> = accepted.map(|(input, _)| owned(input)).collect();
        for (input, result) in
            inputs.iter().zip(parse_all(&text, &inputs, &["--recover", "global"]))
        {
            let input = owned(input);
            let nearest = language.iter().map(|sentence| distance(&input, sentence)).min();
            // A nearer sentence could be longer than those that were tried.
            let Some(fewest) = nearest.filter(|&edits| edits > 0 && input.len() + edits <= 5)
            else {
                continue;
            };
            let repaired: Sentence = serde_json::from_value(result["repaired"].clone()).unwrap();
            assert!(language.contains(&repaired), "{input:?} to {repaired:?}\n{text}");
            assert_eq!(distance(&input, &repaired), fewest, "{input:?} to {repaired:?}\n{text}");
            exact += 1;
        }
    }
    assert!(exact > 1000, "{exact}");
}

const EXPRESSIONS: &str =
    "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id";

#[test]
fn panic_mode_finds_each_error_once() {
    let args = ["--method", "ll1", "--recover", "panic", "--tokens", ") id * + id id id + ( id"];
    let result = json(EXPRESSIONS, "parse", &args);
    let indices: Vec<_> =
        result["errors"].as_array().unwrap().iter().map(|error| &error["index"]).collect();
    assert_eq!((&result["accepted"], json!(indices)), (&json!(false), json!([0, 3, 5, 10])));
}

#[test]
fn descent_names_the_cycle_that_it_refuses() {
    let refusal = run("S -> A a | b\nA -> S d", "parse", &["--method", "descent", "--tokens", "b"]);
    assert!(refusal.status == 1 && refusal.stderr.contains("S → A → S"), "{refusal:?}");
}

#[test]
fn descent_takes_repetitions_as_loops() {
    let grammar = "%token a b c d\n%%\ns : item* d? ;\nitem : a | b separated_list(c, a) d ;";
    assert!(run(grammar, "check", &["--method", "descent"]).succeeded().stderr.is_empty());
    let inputs = all_inputs(5);
    let results = parse_all(grammar, &inputs, &["--method", "descent"]);
    for (at, oracle) in parse_all(grammar, &inputs, &[]).iter().enumerate() {
        assert_eq!(verdict(&results[at]), verdict(oracle), "{:?}", inputs[at]);
    }
}

#[test]
fn top_down_expansions_are_the_leftmost_derivation() {
    for method in ["ll1", "descent"] {
        let result = json(EXPRESSIONS, "parse", &["--method", method, "--tokens", "id + id * id"]);
        assert_eq!(result["expansions"], json!([1, 4, 8, 6, 2, 4, 8, 5, 8, 6, 3]), "{method}");
    }
}

#[test]
fn descent_remembers_what_would_take_exponential_time() {
    let input = [vec!["a"; 200], vec!["c"; 200]].concat();
    let results = parse_all("S -> a S b | a S c | ε", &[input], &["--method", "descent"]);
    assert_eq!(results[0]["accepted"], true);
}

#[test]
fn deep_and_long_input_overflows_no_stack() {
    let nested = [vec!["("; 100_000], vec!["id"], vec![")"; 100_000]].concat();
    let long = [["id", "+"].repeat(100_000), vec!["id"]].concat();
    let operators = "E -> E + F | F\nF -> ( E ) | id";
    for (grammar, method) in
        [(EXPRESSIONS, "ll1"), (EXPRESSIONS, "descent"), (operators, "precedence")]
    {
        let results = parse_all(grammar, &[nested.clone(), long.clone()], &["--method", method]);
        assert_eq!([&results[0]["accepted"], &results[1]["accepted"]], [true, true], "{method}");
    }
}

#[test]
fn a_rule_may_name_the_end_of_input() {
    for method in ["ll1", "descent", "precedence"] {
        let results =
            parse_all("%token a END 0\n%%\ns : a END ;", &[vec!["a"]], &["--method", method]);
        assert_eq!(results[0]["accepted"], true, "{method}");
        let endless =
            parse_all("%token a END 0\n%%\ns : END s | a ;", &[vec![]], &["--method", method]);
        assert_eq!(endless[0]["accepted"], false, "{method}");
    }
}

#[test]
fn no_descent_parser_is_generated_that_could_not_choose() {
    let generate = |grammar: &str, more: &[&str]| {
        run(grammar, "generate", &[&["--method", "descent", "--tree", "-o", "-"], more].concat())
    };
    let dangling = "S -> i S R | a\nR -> e S | ε";
    let refusal = generate(dangling, &[]);
    assert!(refusal.status == 1 && refusal.stderr.contains("FIRST/FOLLOW"), "{refusal:?}");
    assert!(generate(dangling, &["--allow-conflicts"]).succeeded().stdout.contains("fn parse_r("));
    assert_eq!(generate("S -> S a | ε", &["--allow-conflicts"]).status, 1);
}
