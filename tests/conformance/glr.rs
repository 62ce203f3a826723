//! `%dprec` and `%merge` against Bison's compiled GLR parsers.
//!
//! Each grammar is written with the same actions in C and in Rust. A value is a Boolean 8×8 matrix.
//! An action multiplies its values with permutations that stand for its rule, and a merge is their union.
//! So a result depends only on the set of trees. That matters, since Bison does not always merge at the
//! same phrase, and under nested merges gives some trees twice: 16 for the 14 of `a a a a a`.

use std::fs;

use muskox::analysis::{Goal, Purpose, Request, analyse};
use muskox::diagnostic::Diagnostics;
use muskox::grammar::{Grammar, Symbol};
use muskox::source::Source;

use crate::support::project::Project;
use crate::support::random::{self, Features, Random, all_inputs};
use crate::support::{Run, Scratch, shared};

const C_HEAD: &str = r#"%{
#include <stdio.h>
#include <string.h>
static const char *input;
static int is_ambiguous;
static unsigned long result;
int yylex(void);
static void yyerror(const char *message) { is_ambiguous |= strstr(message, "ambiguous") != NULL; }
static unsigned long mix(unsigned long a, unsigned long b) {
    unsigned long m = 0;
    for (int n = 0; n < 64; n++) m |= (a >> n & 1) * (b >> n % 8 * 8 & 255) << n / 8 * 8;
    return m;
}
static unsigned long join(unsigned long a, unsigned long b) { return a | b; }
%}
%define api.value.type {unsigned long}
"#;
const C_TAIL: &str = r#"%%
int yylex(void) { yylval = *input; return *input > ' ' ? *input++ : 0; }
int main(void) {
    for (char line[200]; fgets(line, sizeof line, stdin);) {
        input = line, is_ambiguous = 0;
        if (yyparse()) puts(is_ambiguous ? "ambiguous" : "error"); else printf("%lu\n", result);
    }
}
"#;
const RUST_HEAD: &str = "%{
fn mix(a: u64, b: u64) -> u64 { (0..64).fold(0, |m, n| m | (a >> n & 1) * (b >> (n % 8 * 8) & 255) << (n / 8 * 8)) }
fn join(a: u64, b: u64) -> u64 { a | b }
%}
";
const RUST_MAIN: &str = r#"#![allow(dead_code)]
fn show(parsed: Result<u64, muskox_runtime::Error>) {
    match parsed {
        Ok(value) => println!("{value}"),
        Err(error) if error.kind() == muskox_runtime::ErrorKind::Ambiguous => println!("ambiguous"),
        Err(_) => println!("error"),
    }
}
"#;

/// A grammar in both languages, over the letters from `a` on, and inputs for it.
struct Case {
    c: String,
    rust: String,
    inputs: String,
}

/// `annotate` gives the `%dprec` and `%merge` of each rule.
fn case(grammar: &Grammar, mut annotate: impl FnMut(usize) -> String, inputs: String) -> Case {
    let letter = |token: usize| char::from(b'a' + token as u8 - 2);
    let name = |symbol: Symbol| match symbol {
        Symbol::Token(token) => format!("'{}'", letter(token.index())),
        _ => grammar.name(symbol).to_owned(),
    };
    let (mut shared, mut typed) = ("%glr-parser\n".to_owned(), String::new());
    let mut ranked: Vec<_> =
        grammar.token_ids().filter_map(|it| Some((grammar.tokens[it].precedence?, it))).collect();
    ranked.sort_by_key(|it| it.0.level);
    for (precedence, token) in ranked {
        shared +=
            &format!("{} {}\n", precedence.associativity.directive(), name(Symbol::Token(token)));
    }
    let mut numbers = Random(24);
    let mut constant = || {
        let mut columns: Vec<u64> = (0..8).collect();
        let rows = (0..8)
            .map(|row| 1u64 << (8 * row + columns.swap_remove(numbers.below(8 - row as usize))));
        rows.sum::<u64>().to_string()
    };
    let (mut c, mut rust) = (String::new(), String::new());
    for (id, rule) in grammar
        .useful_rules()
        .skip(1)
        .filter(|it| it.1.rhs.iter().all(|&it| grammar.name(it) != "error"))
    {
        let (lhs, mut value) = (name(Symbol::Nonterminal(rule.lhs)), constant());
        for position in (0..rule.rhs.len()).filter(|&at| rule.rhs[at].token().is_none()) {
            value = format!("mix(mix({value}, ${}), {})", position + 1, constant());
        }
        let symbols: Vec<String> = rule.rhs.iter().map(|&symbol| name(symbol)).collect();
        let head = format!("{lhs} : {} {}", symbols.join(" "), annotate(id.index()));
        c += &format!("{head} {{ $$ = {value}; }} ;\n");
        rust += &format!("{head} {{ {value} }} ;\n");
        typed += &format!(" {lhs}");
    }
    let start = name(grammar.starts[0].symbol);
    Case {
        c: format!("{C_HEAD}{shared}%%\ntop : {start} {{ result = $1; }} ;\n{c}{C_TAIL}"),
        rust: format!(
            "{RUST_HEAD}{shared}%skip /\\s+/\n%type <u64> top{typed}\n%%\ntop : {start} ;\n{rust}"
        ),
        inputs,
    }
}

/// The cases that `make` gives for the grammar `text`, if Bison can parse with it. It loops on cycles
/// and hidden left recursion.
fn with_grammar(text: &str, make: impl FnOnce(&Grammar) -> Case) -> Option<Case> {
    let request = Request::new(Purpose::Study, Goal::Automaton);
    let analysis = analyse(Source::new("g.y", text).into(), &request, &mut Diagnostics::default());
    let lr = analysis.lr().ok()?;
    (!lr.resolved.conflicts.is_empty() && !lr.sets.has_empty_recursion(lr.grammar))
        .then(|| make(lr.grammar))
}

/// Statements of `cxx_types_glr.y`, some of them spoilt.
fn statements(grammar: &Grammar, random: &mut Random) -> String {
    let phrases = [
        "T ( x ) ;",
        "T ( x ) = x + x ;",
        "T ( ( x ) ) ;",
        "T x ;",
        "T ( x ) + x ;",
        "x = T ( x ) = x ;",
        "T ( x ) )",
    ];
    let letter = |word: &str| {
        let name = [("T", "TYPENAME".to_owned()), ("x", "ID".to_owned())]
            .into_iter()
            .find(|it| it.0 == word);
        let name = name.map_or(format!("'{word}'"), |it| it.1);
        char::from(
            b'a' + grammar.tokens.iter().position(|token| token.name == name).unwrap() as u8 - 2,
        )
    };
    let mut line = || {
        (0..random.below(5))
            .flat_map(|_| random.pick(&phrases).split(' '))
            .map(letter)
            .collect::<String>()
            + "\n"
    };
    (0..300).map(|_| line()).collect()
}

#[test]
fn values_agree_with_bisons_glr_parsers() {
    let (mut random, mut cases) = (Random(23), Vec::new());
    let cxx = fs::read_to_string(shared("grammars/cxx_types_glr.y")).unwrap();
    for choices in [["%merge <join>"; 2], ["%dprec 1", "%dprec 2"], [""; 2]] {
        cases.extend(with_grammar(&cxx, |grammar| {
            let merged: Vec<_> =
                grammar.rule_ids().filter(|&it| grammar.rules[it].merge.is_some()).collect();
            let annotate = |rule| {
                merged
                    .iter()
                    .position(|it| it.index() == rule)
                    .map_or("", |at| choices[at])
                    .to_owned()
            };
            case(grammar, annotate, statements(grammar, &mut random))
        }));
    }
    let inputs: String = all_inputs(5).iter().map(|input| input.concat() + "\n").collect();
    while cases.len() < 63 {
        let text = random::grammar(&mut random, Features::default());
        let style = cases.len() % 3;
        let annotate = |rule: usize| match style {
            0 => "%merge <join>".to_owned(),
            1 => format!("%dprec {}", 1 + rule * 7 % 23),
            _ => format!("%dprec {} %merge <join>", 1 + random.below(2)),
        };
        cases.extend(with_grammar(&text, |grammar| case(grammar, annotate, inputs.clone())));
    }
    let (project, mut main, mut calls) =
        (Project::new("glr", "2024", false), RUST_MAIN.to_owned(), String::new());
    project.write("src/main.rs", "");
    let mut expected = Vec::new();
    for (number, Case { c, rust, inputs }) in cases.iter().enumerate() {
        project.write("c.y", c);
        project.write(&format!("{number}.txt"), inputs);
        let script = format!("bison -Wnone -o c.c c.y && cc -w -o c c.c && ./c < {number}.txt");
        let output = Run::of(project.command("sh").args(["-c", &script])).succeeded().stdout;
        expected.extend(
            output.lines().zip(inputs.lines()).map(|(line, input)| (line.to_owned(), input, rust)),
        );
        project.write(&format!("src/g{number}.y"), rust);
        project.muskox(&[&format!("src/g{number}.y"), "--allow-conflicts"]).succeeded();
        main += &format!("mod g{number};\n");
        calls += &format!(
            "include_str!(\"../{number}.txt\").lines().for_each(|line| show(g{number}::parse(line)));\n"
        );
    }
    project.write("src/main.rs", format!("{main}fn main() {{\n{calls}}}\n"));
    let output = project.cargo(&["run", "--quiet"]).succeeded().stdout;
    assert_eq!(output.lines().count(), expected.len());
    let mut values = 0;
    for (found, (wanted, input, grammar)) in output.lines().zip(&expected) {
        // An input can have an ambiguous phrase and an error, and which is met first is no result.
        let both_fail = [found, wanted].iter().all(|it| it.parse::<u64>().is_err());
        assert!(found == wanted || both_fail, "{found} for {wanted} on `{input}`\n{grammar}");
        values += usize::from(!both_fail);
    }
    assert!(values > 1500, "only {values} inputs had a value");
}

/// Both go on from one stack. Where two readings have an `error` rule equally near, each takes another,
/// so the inputs that they finish are counted.
#[test]
fn error_rules_finish_as_many_inputs_in_a_fork_as_in_bison() {
    const INPUTS: [&str; 4] = ["a(nn)!", "a(nn)?", "a()!", "a()?"];
    let (scratch, mut totals) = (Scratch::new(), (0, 0));
    scratch.write("inputs", INPUTS.join("\n") + "\n");
    for shape in [
        "x '(' 'n' ')' '!' | y '(' 'n' ')' '?' | OWNER '(' error ')' END",
        "x i '!' | y i '?' | OWNER error END",
        "x '(' 'n' ')' '!' | y '(' 'n' ')' '?' | OWNER '(' o error ')' END",
    ] {
        let (plain, error) = shape.rsplit_once('|').unwrap();
        for owners in [&[("x", "'!'")][..], &[("y", "'?'")], &[("x", "'!'"), ("y", "'?'")]] {
            let errors = owners.iter().map(|it| error.replace("OWNER", it.0).replace("END", it.1));
            let rules = format!(
                "%glr-parser\n%%\ns : {plain} | {} ;\nx : 'a' ;\ny : 'a' ;\ni : '(' 'n' ')' ;\no : %empty | 'o' ;\n",
                errors.collect::<Vec<_>>().join(" | ")
            );
            scratch.write("c.y", format!("{C_HEAD}{rules}{C_TAIL}"));
            scratch.write("g.y", &rules);
            let script = "bison -Wnone -o c.c c.y && cc -w -o c c.c && ./c < inputs";
            let output = Run::of(scratch.command("sh").args(["-c", script])).succeeded().stdout;
            let bison = output.lines().filter(|&line| line != "error").count();
            let is_finished = |input: &&str| {
                let tokens = Vec::from_iter(input.chars().map(String::from)).join(" ");
                let call = ["parse", "g.y", "--recover=error", "--tree", "--tokens", &tokens];
                scratch.muskox(&call).stdout.starts_with("s\n")
            };
            let muskox = INPUTS.into_iter().filter(is_finished).count();
            assert!(muskox >= bison, "{muskox} for {bison}\n{rules}");
            totals = (totals.0 + muskox, totals.1 + bison);
        }
    }
    assert!(totals.0 > totals.1 && totals.1 > 0, "{totals:?}");
}
