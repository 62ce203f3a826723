//! Direct code, held to the tables: the same values, spans, actions, errors and tokens read.

use pretty_assertions::assert_eq;

use crate::support::project::Project;
use crate::support::random::{self, Features, Random};
use crate::support::{Scratch, root};

const GRAMMARS: usize = 40;

/// Runs both parsers of a module on each input. The log has each token as it is read, and each action.
const PROGRAM: &str = r#"
use std::cell::RefCell;

macro_rules! outcome {
    ($name:ident, $line:expr, $depth:expr) => {{
        use $name::Token::*;
        let log = RefCell::new(Vec::new());
        let tokens = $line.split_whitespace().zip(0..).map(|(name, at): (_, usize)| {
            log.borrow_mut().push(format!("read {at}"));
            let token = match name { "a" => a(at), "b" => b, "c" => c(at), _ => d };
            (token, 3 * at + 1..3 * at + 3)
        });
        let outcome = $name::Parser::new().max_depth($depth).parse_tokens(tokens, &log);
        let outcome = outcome.map_err(|it| format!("{it:?} {it} {:?} {:?}", it.expected(), it.labels()));
        (outcome, log.into_inner())
    }};
}

macro_rules! compare {
    ($table:ident, $direct:ident) => {{
        let mut accepted = 0;
        for line in std::fs::read_to_string("inputs").unwrap().lines() {
            for depth in [1000, 9, 6] {
                let expected = outcome!($table, line, depth);
                assert_eq!(outcome!($direct, line, depth), expected, "{} on `{line}`", stringify!($direct));
                accepted += usize::from(expected.0.is_ok());
            }
        }
        println!("{accepted}");
    }};
}
"#;

/// A random grammar with precedence, whose values spell the tree. Some rules have no action, one in the
/// middle, a span, or a way to fail or to steer.
fn grammar(random: &mut Random) -> String {
    let features = Features { precedence: true, error_token: random.one_in(4) };
    let text = random::grammar(random, features);
    let (declarations, rules) = text.split_once("%%\n").unwrap();
    let mut text = format!(
        "{declarations}%type <usize> a c\n%define api.value.type {{String}}
        %parse-param {{log: &std::cell::RefCell<Vec<String>>}}\n%%\n"
    );
    let (has_spans, mut number) = (random.one_in(2), 0);
    for line in rules.lines() {
        let (lhs, alternatives) = line.trim_end_matches(';').split_once(':').unwrap();
        let alternatives = alternatives.split('|').map(|alternative| {
            number += 1;
            alternative_with_actions(random, alternative, number, has_spans)
        });
        text += &format!("{lhs}: {} ;\n", alternatives.collect::<Vec<_>>().join(" | "));
    }
    text
}

fn alternative_with_actions(
    random: &mut Random,
    text: &str,
    number: usize,
    has_spans: bool,
) -> String {
    let (symbols, precedence) = text.split_at(text.find('%').unwrap_or(text.len()));
    let mut symbols: Vec<String> = symbols.split_whitespace().map(str::to_owned).collect();
    let has_value = |symbol: &String| !["b", "d", "error"].contains(&symbol.as_str());
    if matches!(&symbols[..], [only] if only.starts_with(char::is_uppercase)) && random.one_in(2) {
        return text.to_owned();
    } else if symbols.len() > 1 && random.one_in(6) {
        let seen = if has_value(&symbols[0]) { "$1" } else { "0" };
        let action = format!(
            "<String>{{ log.borrow_mut().push(format!(\"in {number}\")); {seen}.to_string() }}"
        );
        symbols.insert(1 + random.below(symbols.len() - 1), action);
    }
    // A group is inlined, so its mid-rule action has fewer symbols before it than the rule has.
    if symbols.len() > 2 && !symbols.iter().any(|it| it.starts_with('<')) && random.one_in(2) {
        let seen = if has_value(&symbols[1]) { "$1" } else { "0" };
        let span = if has_spans { "@1" } else { "0" };
        let action = format!("<String>{{ format!(\"{{}} {{:?}}\", {seen}, {span}) }}");
        let group = format!("<String>({} {action} {} {{ $2 }})", symbols[1], symbols[2]);
        symbols.splice(1..3, [group]);
    }
    let places = (1..=symbols.len()).filter(|place| has_value(&symbols[place - 1]));
    let mut parts: Vec<String> = places.map(|place| format!("${place}")).collect();
    let mut twist = "";
    if has_spans {
        parts.push("@$".to_owned());
        parts
            .extend((!symbols.is_empty()).then(|| format!("@{}", 1 + random.below(symbols.len()))));
        let twists =
            ["if @$.end == 9 { Err(\"no\")? }", "if @$.end == 6 { YYERROR; }", "yyclearin;"];
        twist = if random.one_in(8) { *random.pick(&twists) } else { "" };
    }
    let parts: String = parts.iter().map(|part| format!("{part}.clone(), ")).collect();
    format!(
        "{} {precedence} {{ log.borrow_mut().push({number}.to_string()); {twist} format!(\"{number}{{:?}}\", ({parts})).replace('\"', \"\") }}",
        symbols.join(" ")
    )
}

#[test]
fn random_grammars_parse_alike() {
    let (project, mut random) = (Project::new("direct", "2021", false), Random(17));
    let mut inputs: Vec<String> = random::all_inputs(5).iter().map(|it| it.join(" ")).collect();
    for _ in 0..200 {
        let two = [0, 1].map(|_| *random.pick(&["a", "b", "c", "d"]));
        inputs.push((0..14).map(|_| *random.pick(&two)).collect::<Vec<_>>().join(" "));
    }
    project.write("inputs", inputs.join("\n") + "\n");
    let (mut grammars, mut modules, mut calls) = (Vec::new(), String::new(), String::new());
    project.write("src/main.rs", "");
    for attempt in 0.. {
        assert!(attempt < 20 * GRAMMARS, "too few grammars are sound");
        if grammars.len() == GRAMMARS {
            break;
        }
        let (number, text) = (grammars.len(), grammar(&mut random));
        project.write("g.y", &text);
        let method = *random.pick(&["lalr", "lalr", "slr", "clr"]);
        let generate = |backend: &str| {
            let (define, output) =
                (format!("-Dapi.backend={backend}"), format!("src/{backend}{number}.rs"));
            project.muskox(&[
                "generate",
                "g.y",
                "--allow-conflicts",
                "--method",
                method,
                &define,
                "-o",
                &output,
            ])
        };
        // Most random grammars have hardly any sentences.
        let is_rich = || {
            let results =
                project.muskox(&["parse", "g.y", "--batch", "inputs", "--format", "json"]);
            results.stdout.matches("\"accepted\":true").count() >= 10
        };
        if generate("direct").status == 0 && is_rich() {
            generate("table").succeeded();
            modules += &format!("mod table{number};\nmod direct{number};\n");
            calls += &format!("compare!(table{number}, direct{number});\n");
            grammars.push(text);
        }
    }
    project.write("src/main.rs", format!("{modules}{PROGRAM}fn main() {{ {calls} }}"));
    let run = project.cargo(&["run", "--quiet"]);
    let failed = grammars.get(run.stdout.lines().count());
    assert_eq!(run.status, 0, "{}\n{}", run.stderr, failed.map_or("", String::as_str));
    let accepted: usize = run.stdout.lines().map(|line| line.parse::<usize>().unwrap()).sum();
    assert!(accepted > 30 * GRAMMARS, "only {accepted} inputs are sentences");
}

/// Lua's example, on a program with each of its words left out, doubled or swapped with the next.
#[test]
fn a_real_grammar_gives_the_same_trees_and_errors() {
    const LUA: &str = "local t <const> = { 1 , [ k ] = - 2 ^ 3 .. 'x' ; f = function ( a , ... ) return a end }
        for i = 1 , # t do if t [ i ] : m ( i ) . n > 0 and not x then goto l elseif y then break else f { } end end
        :: l :: repeat a , b . c = ( 1 + 2 ) * 3 // 4 , nil until a while true do local function g ( ) end end return";
    let project = Project::new("direct_lua", "2024", false);
    project.write("src/main.rs", "");
    let example = root().join("examples/lua/src");
    let grammar = example.join("lua.y");
    for backend in ["table", "direct"] {
        let (define, output) = (format!("-Dapi.backend={backend}"), format!("src/{backend}.rs"));
        project
            .muskox(&["generate", grammar.to_str().unwrap(), &define, "-o", &output])
            .succeeded();
    }
    let main = r#"mod direct; mod table;
        fn main() {
            let words: Vec<&str> = LUA.split(' ').filter(|word| !word.is_empty()).collect();
            let mut counts = [0, 0];
            for place in 0..words.len() - 1 {
                let (before, [word, next], after) = (&words[..place], [words[place], words[place + 1]], &words[place + 2..]);
                for rest in [vec![&[next][..], after], vec![&[word, word, next], after], vec![&[next, word], after], vec![]] {
                    let text = [before, &rest.concat()].concat().join(" ");
                    let expected = table::parse(&text);
                    assert_eq!(format!("{:?}", direct::parse(&text)), format!("{expected:?}"), "{text}");
                    assert!(direct::parse(&text).err() == table::parse(&text).err(), "{text}");
                    counts[usize::from(expected.is_ok())] += 1;
                }
            }
            assert!(counts[0] > 200 && counts[1] > 10, "{counts:?}");
        }"#;
    let ast = example.join("ast.rs");
    project.write(
        "src/main.rs",
        format!("#[path = {ast:?}] mod ast;\nconst LUA: &str = {LUA:?};\n{main}"),
    );
    project.cargo(&["run", "--quiet"]).succeeded();
}

#[test]
fn deep_nesting_needs_little_of_the_threads_stack() {
    let project = Project::new("direct_deep", "2024", false);
    // The second value is so large that 256 calls would fill a thread's stack.
    for (name, size) in [("small", 1), ("large", 200)] {
        let rules = format!(
            "%define api.backend direct\n%%\ne -> [u64; {size}] : 'x' {{ [0; {size}] }} | n e ')' {{ $$ = $2; $$[0] += $1; }} ;
            n -> u64 : '(' {{ 1 }} | '[' {{ 2 }} ;\n"
        );
        project.write(&format!("src/{name}.y"), format!("%skip / /\n{rules}"));
        project.muskox(&[&format!("src/{name}.y")]).succeeded();
    }
    let main = r#"mod large; mod small;
        fn main() {
            let text = "([".repeat(50_000) + "x" + &")".repeat(100_000);
            let thread = std::thread::Builder::new().stack_size(1 << 20);
            let sums = thread.spawn(move || [small::parse(&text).unwrap()[0], large::parse(&text).unwrap()[0]]);
            print!("{:?}", sums.unwrap().join().unwrap());
        }"#;
    project.write("src/main.rs", main);
    assert_eq!(project.cargo(&["run", "--quiet"]).succeeded().stdout, "[150000, 150000]");
}

#[test]
fn the_generator_chooses_by_the_grammar_and_refuses_by_name() {
    let generate = |grammar: &str, flags: &[&str]| {
        Scratch::with_grammar(grammar).muskox(&[&["generate", "g.y", "-o", "-"], flags].concat())
    };
    let is_direct = |grammar: &str, flags: &[&str]| {
        generate(grammar, flags).succeeded().stdout.contains("YyCode")
    };
    let (plain, forking) =
        ("%%\ns : 'a' s | 'b' ;", "%glr-parser\n%%\ns : a 'x' '!' | 'n' 'x' '?' ;\na : 'n' ;");
    let large: String = (0..500).map(|number| format!("| \"k{number}\" s ")).collect();
    let large = format!("%%\ns : '.' {large};");
    assert!(is_direct(plain, &[]) && !is_direct(plain, &["-Dapi.backend=table"]));
    for grammar in [forking, &large] {
        assert!(!is_direct(grammar, &[]) && is_direct(grammar, &["-Dapi.backend=direct"]));
    }
    for (flag, why) in [("--tree", "builds a tree"), ("-t", "a trace")] {
        assert!(!is_direct(plain, &[flag]));
        let run = generate(plain, &[flag, "-Dapi.backend=direct"]);
        assert!(run.status == 1 && run.stderr.contains(why), "{}", run.stderr);
    }
}

#[test]
fn what_would_nest_too_deep_or_loop_is_left_to_tables_or_refused() {
    let chain: String = (0..300)
        .map(|level| format!("e{level} : e{} | \"k{level}\" 'x'? ;\n", level + 1))
        .collect();
    let deep = format!("%%\n{}e300 : '.' ;", chain.replace(" | ", " { f(); } | "));
    for (grammar, why) in
        [(&*deep, "nested blocks"), ("%%\ns : e s 'x' | 'y' ;\ne : ;", "`s` can come back")]
    {
        let scratch = Scratch::with_grammar(grammar);
        let call = ["generate", "g.y", "--allow-conflicts", "-o", "-"];
        assert!(!scratch.muskox(&call).succeeded().stdout.contains("YyCode"));
        let run = scratch.muskox(&[&call[..], &["-Dapi.backend=direct"]].concat());
        assert!(run.status == 1 && run.stderr.contains(why), "{}", run.stderr);
    }
    let traced = Scratch::with_grammar("%debug\n%define api.backend direct\n%%\ns : 'x' ;");
    assert_eq!(traced.muskox(&["check", "g.y"]).status, 1);
}

#[test]
fn huge_values_the_users_traits_and_dead_rules_change_nothing() {
    let project = Project::new("direct_world", "2024", false);
    let calls: String =
        (0..40).map(|number| format!("| \"k{number}(\" e ',' e ')' {{ $2 }} ")).collect();
    project.write(
        "src/huge.y",
        format!("%skip / /\n%%\ne -> [u8; 8192] : '1' {{ [1; 8192] }} {calls};"),
    );
    project.write(
        "src/traits.y",
        "%code { #[allow(dead_code)] trait Route { fn reverse(&self) {} } impl<T> Route for Vec<T> {} }
        %skip / /\n%%\ns -> Vec<u8> : d '(' s ')' { $$ = $3; $$.push($1); } | '.' { vec![] } ;
        d -> u8 : '1' { 1 } | '2' { 2 } ;",
    );
    project.write("src/dead.y", "%expect-rr 1\n%token NUM /[0-9]+/\n%%\ns : a ';' | b ';' NUM { let () = 1; } ;\na : 'x' ;\nb : 'x' ;");
    for name in ["huge", "traits", "dead"] {
        project.muskox(&[&format!("src/{name}.y"), "-Dapi.backend=direct"]).succeeded();
    }
    let main = r#"mod dead; mod huge; mod traits;
        fn main() {
            let thread = std::thread::Builder::new().stack_size(2 << 20);
            let first = thread.spawn(|| huge::parse("k1(1, 1)").unwrap()[0]).unwrap().join().unwrap();
            let digits = traits::parse(&("2(".to_owned() + &"1(".repeat(300) + "." + &")".repeat(301))).unwrap();
            print!("{first} {:?} {}", digits.last(), dead::parse("12").unwrap_err());
        }"#;
    project.write("src/main.rs", main);
    assert_eq!(
        project.cargo(&["run", "--quiet"]).succeeded().stdout,
        "1 Some(2) expected `x`, found a number"
    );
}
