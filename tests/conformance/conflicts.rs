//! Explanations of the real grammars, and IELR, `%expect` and idle precedence against Bison.

use std::collections::BTreeSet;

use pretty_assertions::assert_eq;
use serde_json::Value;

use crate::facts::counts;
use crate::support::random::{self, Features, Random};
use crate::support::{Run, Scratch, shared};

/// The share of its reports in which `bison -Wcounterexamples` 3.8.2 proves an ambiguity, for the
/// grammars that it finishes and on which some conflict is not one.
const BISON_PROVES: [(&str, f64); 2] = [("awk", 7.0 / 58.0), ("promql_go", 135.0 / 148.0)];

fn check(name: &str, flags: &[&str]) -> Value {
    let path = shared(&format!("grammars/{name}.y"));
    Scratch::new()
        .muskox(&[&["check", path.to_str().unwrap(), "--format", "json"], flags].concat())
        .json()
}

#[test]
fn ielr_counts_are_bisons() {
    for (name, expected) in counts("ielr") {
        let result = check(&name, &["--method", "ielr", "--no-explain"]);
        let found =
            ["states", "shift_reduce", "reduce_reduce"].map(|key| result[key].as_u64().unwrap());
        assert_eq!(found, expected, "{name}");
    }
}

#[test]
fn real_conflicts_are_explained_and_mostly_proved() {
    for (name, [_, shifts, reductions]) in
        counts("lalr").into_iter().filter(|(_, counts)| counts[1] + counts[2] > 0)
    {
        let (mut cells, mut found, mut proved) = (BTreeSet::new(), [0, 0], 0);
        for explanation in check(&name, &[])["explanations"].as_array().unwrap() {
            for conflict in explanation["conflicts"].as_array().unwrap() {
                assert!(cells.insert(format!("{} {}", conflict["state"], conflict["token"])));
                found[0] += u64::from(conflict["shift"] == true);
                found[1] += conflict["rules"].as_array().unwrap().len() as u64 - 1;
                proved += usize::from(explanation["sentence"].is_array());
            }
        }
        assert_eq!(found, [shifts, reductions], "{name}");
        let bison = BISON_PROVES.iter().find(|(known, _)| *known == name).map(|(_, share)| *share);
        let least = bison.unwrap_or(if name == "mariadb" { 0.0 } else { 1.0 }).max(0.75);
        assert!(proved as f64 >= least * cells.len() as f64, "{name}: {proved} of {}", cells.len());
    }
}

/// `%expect-rr` counts in Bison only under `%glr-parser`.
#[test]
fn expectations_fail_exactly_where_bisons_do() {
    let (mut random, mut verdicts) = (Random(11), [0, 0]);
    for _ in 0..150 {
        let rules = random::grammar(&mut random, Features::default());
        let scratch = Scratch::with_grammar(&rules);
        let result = scratch.muskox(&["check", "g.y", "--no-explain", "--format", "json"]).json();
        let [Some(shifts), Some(reductions)] =
            ["shift_reduce", "reduce_reduce"].map(|key| result[key].as_u64())
        else {
            continue;
        };
        let mut header = format!("%glr-parser\n%expect {}\n", shifts + u64::from(random.one_in(8)));
        if !random.one_in(5) {
            header += &format!("%expect-rr {reductions}\n");
        }
        let in_rule = *random.pick(&["", "%expect 0", "%expect 1", "%expect 2", "%expect-rr 1"]);
        scratch.write("g.y", header + &rules.replacen(" ;", &format!(" {in_rule} ;"), 1));
        let ours = scratch.muskox(&["check", "g.y", "--no-explain"]);
        let bisons = Run::of(scratch.command("bison").args(["-Wnone", "-o", "g.c", "g.y"]));
        assert_eq!(
            ours.status,
            bisons.status,
            "{}{}{}",
            scratch.read("g.y"),
            ours.stderr,
            bisons.stderr
        );
        verdicts[ours.status as usize] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 20), "{verdicts:?}");
}

#[test]
fn dead_rules_and_idle_precedence_are_those_that_bison_finds() {
    let (mut random, mut seen) = (Random(12), [0, 0]);
    for _ in 0..120 {
        let scratch = Scratch::with_grammar(&random::grammar(
            &mut random,
            Features { precedence: true, ..Features::default() },
        ));
        let ours = scratch.muskox(&["check", "g.y", "--no-explain"]).stderr;
        let bisons =
            Run::of(scratch.command("bison").args(["-Wprecedence", "-fsyntax-only", "g.y"])).stderr;
        let context = format!("{}{ours}{bisons}", scratch.read("g.y"));
        let found = ["[never-reduced]", "decides no conflict"].map(|code| ours.contains(code));
        // Bison keeps a rule that only loses by default, and looks at associativity too.
        assert!(found[0] || !bisons.contains("useless in parser"), "{context}");
        assert!(!found[1] || bisons.contains("useless precedence"), "{context}");
        (0..2).for_each(|kind| seen[kind] += usize::from(found[kind]));
    }
    assert!(seen.iter().all(|&count| count > 10), "{seen:?}");
}
