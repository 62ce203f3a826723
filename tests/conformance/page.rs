//! The HTML report, in headless Chromium.

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::report::{HOSTILE, HOSTILE_NAMES};
use crate::support::{Run, Scratch, shared};

const TABS: [&str; 8] =
    ["overview", "grammar", "states", "table", "conflicts", "sets", "ll1", "precedence"];

const BROWSER_FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
    --disable-background-networking --disable-component-update --window-size=1280,900 --dump-dom";

/// What the report on `g.y` shows after each step; see `page_probe.js`.
fn browse(scratch: &Scratch, options: &[&str], steps: &[Value]) -> Vec<Value> {
    scratch.muskox(&[&["report", "g.y", "-o", "g.html"], options].concat()).succeeded();
    let (page, probe) = (scratch.read("g.html"), include_str!("page_probe.js"));
    let steps = Value::from(steps).to_string().replace('<', "\\u003c");
    let steps = format!("<script id=steps type=application/json>{steps}</script>");
    scratch.write("probed.html", format!("{page}{steps}<script type=module>{probe}</script>"));
    let is_root = Run::of(scratch.command("id").arg("-u")).stdout.trim() == "0";
    let mut browser = scratch.command("chromium");
    browser.args(BROWSER_FLAGS.split_whitespace()).args(is_root.then_some("--no-sandbox"));
    browser.arg(format!("--user-data-dir={}", scratch.path("profile").display()));
    let dump = Run::of(browser.arg(format!("file://{}", scratch.path("probed.html").display())));
    let (_, result) = dump.stdout.split_once(">RESULT").expect("the page or a step failed");
    let result: Value = serde_json::from_str(result.split('<').next().unwrap()).unwrap();
    assert_eq!((&result["errors"], &result["requests"]), (&json!([]), &json!(0)));
    result["seen"].as_array().unwrap().clone()
}

fn go(address: impl ToString) -> Value {
    json!({ "go": address.to_string() })
}

fn with_shared(path: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("g.y", std::fs::read(shared(path)).unwrap());
    scratch
}

fn strings(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|text| text.as_str().unwrap()).collect()
}

#[track_caller]
fn assert_shows(seen: &Value, wanted: &str) {
    assert!(seen["text"].as_str().unwrap().contains(wanted), "no {wanted} in {}", seen["text"]);
}

#[test]
fn states_and_table_are_those_of_the_json() {
    let scratch = with_shared("textbook/expr.y");
    let args = ["report", "g.y", "--format", "json", "--show", "lookaheads"];
    let report = scratch.muskox(&args).json();
    let states = report["states"].as_array().unwrap();
    let visits = (0..states.len()).map(|id| go(format!("state/{id}")));
    let seen = browse(&scratch, &[], &visits.chain([go("table")]).collect::<Vec<_>>());
    let rows = seen[states.len()]["rows"].as_array().unwrap();
    for (id, state) in states.iter().enumerate() {
        let items = seen[id]["items"].as_array().unwrap();
        assert_eq!(items.len(), state["items"].as_array().unwrap().len());
        for (position, shown) in items.iter().map(strings).enumerate() {
            let item = shown[0].split_once(' ').unwrap().1.replace(" →", ":");
            assert_eq!(item, state["items"][position]);
            let mut sets =
                [shown[1].split_whitespace().collect(), strings(&state["lookaheads"][position])];
            sets.iter_mut().for_each(|set| set.sort());
            assert_eq!(sets[0], sets[1], "{item}");
        }
        for (symbol, cell) in strings(&rows[1]).into_iter().zip(strings(&rows[id + 2])).skip(1) {
            let action = state["action"].get(symbol).map(|all| strings(all).join("/"));
            let goto = state["goto"].get(symbol).map(Value::to_string);
            assert_eq!(cell, action.or(goto).unwrap_or_default(), "state {id} on {symbol}");
        }
    }
    assert_eq!(seen[4]["sources"], json!(["0", "4", "6", "7"]));
    assert_eq!(seen[11]["input"], json!(["'('", "id", "')'"]));
}

#[test]
fn links_and_search_lead_where_they_say() {
    let steps = [
        go("state/6"),
        json!({ "click": ".automaton .after" }),
        json!({ "click": "#sources a" }),
        json!({ "type": ["#search", "T: T '*' . F"] }),
        json!({ "click": "main a" }),
        json!({ "type": ["#search", "nothing like it"] }),
        go("state/99"),
        go("grammar"),
        go("sets"),
        go("overview"),
        go("precedence"),
    ];
    let seen = browse(&with_shared("textbook/expr.y"), &[], &steps);
    let headings = [1, 2, 4, 6].map(|step| seen[step]["heading"].as_str().unwrap());
    assert_eq!(headings, ["State 9", "State 6", "State 7", "Not in this report"]);
    assert_shows(&seen[5], "Nothing matches");
    // `E: E '+' T | T` is a list, so its diagram is a loop without `E` in it.
    assert_eq!(seen[7]["drawings"], json!([["T", "'+'"], ["F", "'*'"], ["'('", "E", "')'", "id"]]));
    assert_eq!(strings(&seen[8]["rows"][1])[..4], ["E", "no", "id '('", "'+' ')' $end"]);
    assert_eq!(strings(&seen[9]["rows"][4])[..3], ["SLR(1)", "yes", "12"]);
    assert_eq!(seen[10]["rows"][1], json!(["id", "", ">", ">", "", ">", ">"]));
}

#[test]
fn the_trees_of_a_conflict_stand_side_by_side() {
    let steps = [go("state/7"), json!({ "click": "a[href^='#conflict/']" })];
    let seen = browse(&with_shared("textbook/dangling-else.y"), &[], &steps);
    let (trees, lefts) = (seen[1]["drawings"].as_array().unwrap(), &seen[1]["lefts"]);
    let leaves = |tree| strings(tree).into_iter().filter(|&one| one != "S").collect::<String>();
    assert_eq!(trees.iter().map(leaves).collect::<Vec<_>>(), ["iEtiEt•e"; 2]);
    assert_ne!(trees[0], trees[1]);
    assert!(lefts[1].as_i64().unwrap() > lefts[0].as_i64().unwrap() + 300, "{lefts}");
    assert_shows(&seen[1], "the parser's choice");
    assert_shows(&seen[1], "Fix 1");
}

#[test]
fn it_opens_on_the_table_of_its_method() {
    let seen = browse(
        &with_shared("textbook/dangling-else-factored.y"),
        &["--method", "ll1"],
        &[json!({})],
    );
    assert_eq!(seen[0]["heading"], "The LL(1) predictive table");
    assert_shows(&seen[0], "Sp → e S / Sp → ε");
}

#[test]
fn hostile_aliases_stay_text() {
    let details = (0..10).map(|id| go(format!("symbol/{id}"))).chain([go("state/0")]);
    let search = json!({ "type": ["#search", "</script><img"] });
    let steps: Vec<_> = TABS.map(go).into_iter().chain(details).chain([search]).collect();
    let seen = browse(&Scratch::with_grammar(HOSTILE), &[], &steps);
    assert!(seen.iter().all(|view| view["foreign"] == 0));
    for name in HOSTILE_NAMES {
        for tab in [1, 2, 3, 5, 6, 7] {
            assert_shows(&seen[tab], name);
        }
        assert!(strings(&seen[1]["drawings"][0]).contains(&name), "{name}");
    }
    assert_shows(seen.last().unwrap(), "1 symbol");
}

#[test]
fn a_large_grammar_is_drawn_a_part_at_a_time() {
    let scratch = with_shared("grammars/postgresql.y");
    let more = [
        go("state/3"),
        go("state/6449"),
        json!({ "type": ["#search", "a_expr"] }),
        go("table"),
        json!({ "type": [".controls input", "6449"] }),
    ];
    let seen = browse(&scratch, &[], &[&TABS.map(go)[..], &more].concat());
    for view in &seen {
        let elements = view["elements"].as_u64().unwrap();
        assert!((2..20_000).contains(&elements), "{elements} elements in {}", view["heading"]);
    }
    assert_eq!(seen[9]["heading"], "State 6449");
    assert_eq!(seen[12]["rows"][2][0], "6449");
    assert!(scratch.read("g.html").len() < 5 << 20);
}

#[test]
fn a_small_automaton_is_drawn_whole() {
    let steps = [go("states"), json!({ "click": ".whole a[href='#state/9']" })];
    let seen =
        browse(&Scratch::with_grammar("S -> C C\nC -> c C | d"), &["--method", "clr"], &steps);
    let texts = strings(&seen[0]["drawings"][0]);
    assert_eq!(texts[..9], ["S", "C", "c", "d", "C", "c", "d", "C", "C"]);
    assert_eq!(texts.iter().filter(|text| text.starts_with("State ")).count(), 10);
    assert!(
        texts.ends_with(&["State 8", "C → c C •, c/d", "State 9", "C → c C •, $end"]),
        "{texts:?}"
    );
    assert_eq!(seen[1]["heading"], "State 9");
}

#[test]
fn sets_that_pass_their_limit_are_left_out() {
    let scratch = Scratch::with_grammar("S -> a S | ε");
    let steps = [go("sets"), go("symbol/4")];
    assert_eq!(browse(&scratch, &[], &steps)[0]["rows"][1][2], "a ε");
    for view in browse(&scratch, &["-Dlimit.report-size=1"], &steps) {
        assert_shows(&view, "limit.report-size");
    }
}
