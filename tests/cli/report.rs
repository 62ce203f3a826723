//! `muskox report`

use std::collections::{BTreeMap, BTreeSet};

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::support::random::{self, Features, Random};
use crate::support::{Scratch, snapshot};

/// Has every kind of resolution, both kinds of conflict, and useless parts.
const TROUBLED: &str = "%token NUM SPARE
%nonassoc '<'
%left '-'
%precedence NEG
%%
s : e | e '?' s | e '?' s ':' s | a | b ;
e : e '<' e | e '-' e | '-' e %prec NEG | NUM ;
a : %empty ;
b : %empty ;
lost : NUM ;
";

const SUM: &str = "%token id\n%%\ne : e '+' id | id ;\n";

fn report(scratch: &Scratch, options: &str) -> crate::support::Run {
    scratch.muskox(
        &["report", "g.y"].into_iter().chain(options.split_whitespace()).collect::<Vec<_>>(),
    )
}

#[test]
fn text_tells_what_lost_and_why() {
    let run = report(&Scratch::with_grammar(TROUBLED), "").succeeded();
    assert!(run.stderr.contains("warning[conflict]"), "{}", run.stderr);
    snapshot("report/troubled.txt", &run.stdout);
}

#[test]
fn a_nonassociative_cell_is_empty_and_a_conflict_lists_all() {
    let json = report(&Scratch::with_grammar(TROUBLED), "--format json").succeeded().json();
    let with_item = |item: &str| {
        let mut states = json["states"].as_array().unwrap().iter();
        states.find(|state| state["items"].as_array().unwrap().contains(&item.into())).unwrap()
    };
    let compared = with_item("e: e '<' e •");
    assert_eq!(compared["action"].get("'<'"), None);
    let error = json!({ "token": "'<'", "rule": 6, "outcome": "error", "reason": "%nonassoc '<'" });
    assert_eq!(compared["resolutions"][0], error);
    assert_eq!(with_item("$accept: • s")["action"]["$end"], json!(["r10", "r11"]));
    assert_eq!(json["rules"][11], json!({ "lhs": "lost", "rhs": ["NUM"] }));
}

#[test]
fn the_extension_chooses_the_format() {
    let scratch = Scratch::with_grammar(SUM);
    let openings = [
        ("r.html", "<!doctype html>"),
        ("r.gv", "digraph"),
        ("r.md", "## The LALR(1) automaton"),
        ("r.csv", "state,id,'+',$end,e\n0,s2,,,1\n1,,s3,acc,\n"),
        ("r.json", "{\"start\":\"e\""),
        ("r.output", "The LALR(1) automaton"),
    ];
    for (file, opening) in openings {
        assert_eq!(report(&scratch, &format!("-o {file}")).succeeded().stdout, "");
        assert!(scratch.read(file).starts_with(opening), "{file}: {}", scratch.read(file));
    }
}

#[test]
fn a_failure_prints_json_and_leaves_the_file() {
    let scratch = Scratch::with_grammar("%%\ns : missing ;\n");
    scratch.write("r.json", "earlier");
    let run = report(&scratch, "-o r.json");
    assert_eq!((run.status, scratch.read("r.json").as_str()), (1, "earlier"));
    assert_eq!(run.json()["diagnostics"][0]["line"], 2);
    scratch.write("g.y", "%%\ns : s s | 'a' ;\n");
    let run = report(&scratch, "--method precedence --format json");
    assert_eq!((run.status, run.json().get("relations")), (1, Some(&Value::Null)));
    assert_eq!(report(&scratch, "-Werror").status, 1);
}

#[test]
fn an_option_that_would_be_ignored_is_refused() {
    let scratch = Scratch::with_grammar(SUM);
    let calls = [
        ("--state 5", "there is no state 5: the last is 4"),
        ("--state 1 --method ll1", "`--state` is for LR methods"),
        ("--show functions", "no section `functions`"),
        ("--show summary --format csv", "no section `summary`"),
    ];
    for (options, message) in calls {
        let run = report(&scratch, options);
        assert!(run.status == 2 && run.stderr.contains(message), "{options}: {run:?}");
    }
}

#[test]
fn a_long_chain_is_reported_in_every_format() {
    let rules: String = (0..5000).map(|n| format!("n{n} : 'a' n{} ;\n", n + 1)).collect();
    let scratch = Scratch::with_grammar(&format!("%%\n{rules}n5000 : 'b' ;\n"));
    for format in ["text", "json", "dot", "html", "markdown", "csv"] {
        let size = report(&scratch, &format!("--format {format}")).succeeded().stdout.len();
        assert!((100_000..8_000_000).contains(&size), "{format}: {size} bytes");
    }
}

#[test]
fn a_vast_table_is_listed_or_refused() {
    let rules: String = (0..3500).map(|n| format!("n{n} : \"t{n}\" n{} ;\n", n + 1)).collect();
    let scratch = Scratch::with_grammar(&format!("%%\n{rules}n3500 : 'b' ;\n"));
    let csv = report(&scratch, "--format csv").succeeded().stdout;
    assert!(csv.starts_with("state,symbol,action\n0,\"\"\"t0\"\"\",s2\n0,n0,1\n"));
    let run = report(&scratch, "--method ll1");
    assert!(run.status == 1 && run.stderr.contains("too large to lay out"), "{run:?}");
}

fn strings(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|text| text.as_str().unwrap()).collect()
}

/// The JSON reports of random grammars that have a language.
fn random_reports(options: &str, features: Features) -> Vec<(Scratch, Value)> {
    let mut random = Random(7);
    let reports = (0..60).filter_map(|_| {
        let scratch = Scratch::with_grammar(&random::grammar(&mut random, features));
        let run = report(&scratch, &format!("--format json {options}"));
        (run.status == 0).then(|| (scratch, run.json()))
    });
    let reports: Vec<_> = reports.collect();
    assert!(reports.len() > 30);
    reports
}

/// Each item of a state, with its lookaheads.
fn lookaheads(state: &Value) -> BTreeMap<&str, BTreeSet<&str>> {
    let mut all = BTreeMap::<_, BTreeSet<_>>::new();
    for (position, item) in strings(&state["items"]).into_iter().enumerate() {
        all.entry(item).or_default().extend(strings(&state["lookaheads"][position]));
    }
    all
}

#[test]
fn an_lalr_state_is_the_union_of_the_states_that_it_merges() {
    for (scratch, lalr) in random_reports("--show lookaheads,merges", Features::default()) {
        let canonical = report(&scratch, "--method clr --format json --show lookaheads").json();
        for (id, state) in lalr["states"].as_array().unwrap().iter().enumerate() {
            let mut united = BTreeMap::<_, BTreeSet<_>>::new();
            for part in lalr["merges"][id].as_array().unwrap() {
                let part = &canonical["states"][part.as_u64().unwrap() as usize];
                for (item, tokens) in lookaheads(part) {
                    united.entry(item).or_default().extend(tokens);
                }
            }
            assert_eq!(lookaheads(state), united, "state {id} of\n{}", scratch.read("g.y"));
        }
    }
}

#[test]
fn a_complete_item_is_reduced_on_its_lookaheads_unless_precedence_forbids() {
    let features = Features { precedence: true, error_token: true };
    for method in ["lalr", "clr", "ielr"] {
        let options = format!("--show lookaheads --method {method}");
        for (scratch, json) in random_reports(&options, features) {
            for state in json["states"].as_array().unwrap() {
                let complete = lookaheads(state).into_iter().filter(|one| one.0.ends_with('•'));
                let expected: BTreeSet<_> = complete.flat_map(|one| one.1).collect();
                let cells = state["action"].as_object().unwrap().iter();
                let reduced =
                    cells.filter(|(_, cell)| strings(cell).iter().any(|one| !one.starts_with('s')));
                let resolutions = state["resolutions"].as_array().unwrap().iter();
                let contested = resolutions.map(|one| one["token"].as_str().unwrap());
                let found = reduced.map(|(token, _)| token.as_str()).chain(contested).collect();
                assert_eq!(expected, found, "{method}:\n{}", scratch.read("g.y"));
            }
        }
    }
}

/// Whether the parser of `json` passes through `wanted` after it has read `input`, given some
/// token after it.
fn reaches(json: &Value, input: &[&str], wanted: usize) -> bool {
    random::TOKENS.iter().chain(&["$end"]).any(|next| {
        let (mut stack, mut read) = (vec![0], 0);
        while read < input.len() || stack.last() != Some(&wanted) {
            let cell =
                &json["states"][stack[stack.len() - 1]]["action"][input.get(read).unwrap_or(next)];
            match cell[0].as_str().map(|action| action.split_at(1)) {
                Some(("s", target)) if read < input.len() => {
                    stack.push(target.parse().unwrap());
                    read += 1;
                }
                Some(("r", rule)) => {
                    let rule = &json["rules"][rule.parse::<usize>().unwrap() - 1];
                    stack.truncate(stack.len() - strings(&rule["rhs"]).len());
                    let gotos = &json["states"][stack[stack.len() - 1]]["goto"];
                    stack.push(gotos[rule["lhs"].as_str().unwrap()].as_u64().unwrap() as usize);
                }
                _ => return false,
            }
        }
        true
    })
}

#[test]
fn the_input_of_a_state_is_a_shortest_that_reaches_it() {
    let (inputs, mut checked) = (random::all_inputs(4), 0);
    for (scratch, json) in random_reports("", Features::default()) {
        if json["shift_reduce"] != 0 || json["reduce_reduce"] != 0 {
            continue;
        }
        let text = report(&scratch, "--show states").stdout;
        let routes = text.lines().filter_map(|line| line.strip_prefix("    after "));
        for (route, state) in routes.zip(1..) {
            let tokens = route.rsplit(", as in ").next().unwrap().split(' ');
            let input: Vec<_> = tokens.filter(|&token| token != "ε").collect();
            let context = format!("{route} to state {state} of\n{}", scratch.read("g.y"));
            assert!(reaches(&json, &input, state), "{context}");
            let mut shorter = inputs.iter().take_while(|other| other.len() < input.len());
            assert!(!shorter.any(|other| reaches(&json, other, state)), "{context}");
            checked += 1;
        }
    }
    assert!(checked > 50, "{checked}");
}
