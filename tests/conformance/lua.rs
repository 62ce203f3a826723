//! The Lua example, compiled and through `muskox parse`, against `luac5.4 -p`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::process::Command;

use crate::support::random::Random;
use crate::support::{Run, Scratch, root};

/// What luac checks beyond the syntax. It stops there, so it has no verdict on such a file.
const NOT_SYNTAX: [&str; 8] = [
    "break outside loop",
    "no visible label",
    "already defined",
    "jumps into the scope",
    "cannot use '...' outside a vararg function",
    "unknown attribute",
    "attempt to assign to const variable",
    "multiple to-be-closed variables",
];

const TOKENS: &str = "and break do else elseif end false for function goto if in local nil not or \
    repeat return then true until while + - * / % ^ # & ~ | << >> // == ~= <= >= < > = ( ) { } [ ] \
    :: ; : , . .. ... name 1 0x1p4 'text' [[text]] <const> ::label::";
const CHARACTERS: &[u8] = b"\"'\\[]=-.019exz_#(){},:~!@ \n\r\t\0\xe9";

/// The programs of Debian's `lua-penlight` and `luarocks`.
fn corpus() -> Vec<Vec<u8>> {
    let listed = Run::of(Command::new("dpkg").args(["-L", "lua-penlight", "luarocks"])).succeeded();
    let paths = listed.stdout.lines().filter(|path| path.ends_with(".lua"));
    let files: BTreeSet<_> = paths.map(|path| fs::canonicalize(path).unwrap()).collect();
    assert!(files.len() > 100, "only {} Lua files are installed", files.len());
    files.iter().map(|path| fs::read(path).unwrap()).collect()
}

/// Holds both parsers to luac on each of `programs`. Gives how often luac said what.
fn compare(programs: &[Vec<u8>]) -> BTreeMap<&'static str, usize> {
    let scratch = Scratch::new();
    let names: Vec<String> = (0..programs.len()).map(|index| format!("{index}.lua")).collect();
    names.iter().zip(programs).for_each(|(name, program)| scratch.write(name, program));
    let (compiled, interpreted) = (by_example(&scratch, &names), by_muskox(&scratch, &names));
    let mut counts = BTreeMap::new();
    for (index, name) in names.iter().enumerate() {
        let luac = Run::of(scratch.command("luac5.4").args(["-p", name]));
        let other_check = NOT_SYNTAX.into_iter().find(|check| luac.stderr.contains(check));
        let is_right = if other_check.is_some() { compiled[index] } else { luac.status == 0 };
        // `muskox parse` decodes a file that is not UTF-8, and then the line end `\n\r` is two.
        let is_read_otherwise = str::from_utf8(&programs[index]).is_err()
            && programs[index].windows(3).any(|bytes| bytes == b"\\\n\r");
        assert!(
            compiled[index] == is_right && (interpreted[index] == is_right || is_read_otherwise),
            "{}\nthe example accepts: {}, `muskox parse` accepts: {}, {luac:?}",
            programs[index].escape_ascii(),
            compiled[index],
            interpreted[index],
        );
        let verdict = other_check.unwrap_or(if is_right { "accepted" } else { "rejected" });
        *counts.entry(verdict).or_default() += 1;
    }
    println!("{} programs: {counts:?}", programs.len());
    counts
}

fn by_example(scratch: &Scratch, names: &[String]) -> Vec<bool> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(root()).args(["run", "--quiet", "--package", "lua", "--"]);
    let run = Run::of(cargo.args(names.iter().map(|name| scratch.path(name))));
    assert!(run.status <= 1, "{}", run.stderr);
    let places = run.stderr.lines().filter_map(|line| line.trim_start().strip_prefix("┌─ "));
    let faulty: BTreeSet<&str> =
        places.filter_map(|place| place.rsplit('/').next()?.split(':').next()).collect();
    names.iter().map(|name| !faulty.contains(name.as_str())).collect()
}

fn by_muskox(scratch: &Scratch, names: &[String]) -> Vec<bool> {
    let grammar = root().join("examples/lua/src/lua.y");
    let mut args =
        vec!["parse", grammar.to_str().unwrap(), "--recover", "none", "--format", "json"];
    args.extend(names.iter().map(String::as_str));
    scratch.muskox(&args).json_lines().iter().map(|result| result["accepted"] == true).collect()
}

/// The same, for a sample that has to hold plenty of both right and wrong programs.
fn compare_sample(count: usize, program: impl FnMut() -> Vec<u8>) {
    let counts = compare(&std::iter::repeat_with(program).take(count).collect::<Vec<_>>());
    assert!(counts["accepted"].min(counts["rejected"]) > count / 20, "{counts:?}");
}

/// Deletes, replaces or puts `new` before one of `pieces`.
fn mutate(random: &mut Random, pieces: &[&[u8]], at: usize, new: &[u8]) -> Vec<u8> {
    let (removed, added) = *random.pick(&[(1, &[][..]), (1, new), (0, new)]);
    [&pieces[..at], &[added], &pieces[at + removed..]].concat().concat()
}

#[test]
fn real_programs_are_accepted() {
    let programs = corpus();
    assert_eq!(compare(&programs), BTreeMap::from([("accepted", programs.len())]));
}

#[test]
fn a_changed_token_is_judged_as_by_luac() {
    let (programs, mut random) = (corpus(), Random(1));
    let tokens: Vec<String> = TOKENS.split(' ').map(|token| format!(" {token} ")).collect();
    let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    compare_sample(1500, || {
        // Words and marks, found without the lexer that is on trial, and outside line comments.
        let program = random.pick(&programs);
        let pieces: Vec<&[u8]> = program.chunk_by(|a, b| is_in_word(a) && is_in_word(b)).collect();
        let mut is_comment = false;
        let code = (0..pieces.len()).filter(|&at| {
            is_comment =
                pieces[at..].starts_with(&[b"-", b"-"]) || (is_comment && pieces[at] != b"\n");
            !is_comment && !pieces[at][0].is_ascii_whitespace()
        });
        let (at, new) = (*random.pick(&code.collect::<Vec<_>>()), random.pick(&tokens));
        mutate(&mut random, &pieces, at, new.as_bytes())
    });
}

#[test]
fn a_changed_character_is_judged_as_by_luac() {
    let (programs, mut random) = (corpus(), Random(2));
    compare_sample(1500, || {
        let program = random.pick(&programs);
        let (at, new) = (random.below(program.len()), *random.pick(CHARACTERS));
        mutate(&mut random, &program.chunks(1).collect::<Vec<_>>(), at, &[new])
    });
}

/// Real programs have few odd numerals, escapes and brackets, and nothing that is new in Lua 5.4.
#[test]
fn rare_forms_are_judged_as_by_luac() {
    let forms = [
        ("x=", "0|0x|0X|1|9|.|..|e|E|p|P|+|-|f|_| ", ""),
        (
            "x='",
            "\\|\\|\\z|\\x|\\u{|\\u{7FFFFFF|\\u{8000000|\\25|\\2|}|0|5|6|a|q|\n|\r| |\"|'",
            "'",
        ),
        ("x=\"\\", "\\|z|x|u{0|u{|}|0|2|5|6|f|\n|\r|\"|'", "\""),
        ("x=[", "[|[|=|]|]|]]|=[|]=|\n|a", "]"),
        ("--", "[|[|[[|=|]|]]|=[|]=]|\n|\r|a|--", ""),
        // Left out: `muskox parse` reads a lone `\r` as `\n` and skips a second byte-order mark,
        // and a file of one `#` holds the operator.
        ("", "#|#!|\n|\r\n| |x=|t|--", "\n"),
        ("\u{feff}", "#|#!|#\u{feff}|\n| |x=t", "\n"),
        ("local a", "<const>|<close>|<|>|,b|=1|;| goto l|::l::|::| return|(a)| a", ""),
    ];
    let mut random = Random(3);
    compare_sample(4000, || {
        let (start, parts, end) = *random.pick(&forms);
        let parts: Vec<&str> = parts.split('|').collect();
        let middle: String = (0..1 + random.below(5)).map(|_| *random.pick(&parts)).collect();
        [start, &middle, end].concat().into_bytes()
    });
}
