//! The grammar against CPython 3.11's `ast.parse`, on its standard library.

mod slips;

use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::ops::Range;
use std::process::{Command, Stdio};

use fastrand::Rng;
use python_check::python::{Lexer, Parser};

/// What CPython checks beyond the syntax, or inside a token.
const NOT_SYNTAX: [&str; 9] = [
    "f-string",
    "(unicode error)",
    "(value error)",
    "encoding",
    "codec",
    "bytes can only contain ASCII",
    "number required in complex literal",
    "cannot use '_' as a target",
    "null bytes",
];

/// Runs `code` with `input`, and gives the lines that it prints.
fn python(code: &str, input: &str) -> Vec<String> {
    let code = format!("import ast, sys\nassert sys.version_info[:2] == (3, 11)\n{code}");
    let mut command = Command::new(std::env::var_os("PYTHON").unwrap_or("python3".into()));
    command.args(["-W", "ignore", "-c", &code]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child =
        command.spawn().expect("these tests need Python 3.11, as `python3` or in `PYTHON`");
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "these tests need Python 3.11, as `python3` or in `PYTHON`");
    String::from_utf8(output.stdout).unwrap().lines().map(str::to_owned).collect()
}

/// The files of the standard library.
fn library() -> Vec<Vec<u8>> {
    let list = "import pathlib; print(*sorted(pathlib.Path(ast.__file__).parent.rglob('*.py')), sep='\\n')";
    let paths = python(list, "").into_iter().filter(|path| !path.contains("-packages"));
    let files: Vec<Vec<u8>> = paths.map(|path| fs::read(path).unwrap()).collect();
    assert!(files.len() > 500, "the library has only {} files", files.len());
    files
}

/// CPython's message for each of `programs`, or nothing if it accepts it.
fn verdicts(programs: &[Vec<u8>]) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    let mut paths = String::new();
    for (number, program) in programs.iter().enumerate() {
        let path = folder.path().join(number.to_string());
        fs::write(&path, program).unwrap();
        paths += &format!("{}\n", path.display());
    }
    let code = "for path in sys.stdin.read().splitlines():
    try: ast.parse(open(path, 'rb').read()); print()
    except (SyntaxError, ValueError) as error: print(ascii(str(error)))";
    python(code, &paths)
}

fn tokens(program: &[u8]) -> Vec<Range<usize>> {
    let spans = Lexer::new(program).filter_map(|token| Some(token.ok()?.1));
    spans.filter(|span| !program[span.clone()].trim_ascii().is_empty()).collect()
}

/// Holds the parser to CPython on `programs`, and tells how often that said what.
fn compare(programs: &[Vec<u8>]) -> BTreeMap<&'static str, usize> {
    let (mut parser, mut counts, mut faults) = (Parser::new(), BTreeMap::new(), Vec::new());
    for (program, verdict) in programs.iter().zip(verdicts(programs)) {
        let other_check = NOT_SYNTAX.into_iter().find(|check| verdict.contains(check));
        let outcome = parser.parse(program);
        if other_check.is_none() && outcome.is_ok() != verdict.is_empty() {
            faults.push(format!(
                "{}\nCPython: {verdict}\n{:?}",
                program.escape_ascii(),
                outcome.err()
            ));
        }
        let word = other_check.unwrap_or(if verdict.is_empty() { "accepted" } else { "rejected" });
        *counts.entry(word).or_default() += 1;
    }
    faults.sort_by_key(String::len);
    assert!(
        faults.is_empty(),
        "{} differ:\n{}",
        faults.len(),
        faults[..faults.len().min(20)].join("\n\n")
    );
    println!("{} programs: {counts:?}", programs.len());
    counts
}

#[test]
fn the_standard_library_gets_the_verdicts_of_cpython() {
    assert!(compare(&library())["accepted"] > 500);
}

#[test]
fn so_do_mutations_of_its_statements() {
    const WORDS: &str = "and as assert async await break case class def del elif else except finally for from \
        global if import in is lambda match not or pass raise return try while with yield None _ name 1 1.5 'text' \
        b'' + - * ** / @ ~ | == < = += := -> ( ) [ ] { } , : ; . ... ' \" \\ # \n \t \x0c \r";
    let (words, mut rng) = (Vec::from_iter(WORDS.split(' ')), Rng::with_seed(1));
    let mut statements: Vec<Vec<u8>> = Vec::new();
    for file in library() {
        let Ok(tree) = Parser::new().parse(&file) else { continue };
        for node in
            tree.nodes().filter(|node| node.name() == "statement" && node.span().len() < 300)
        {
            // An indented statement gets a block to stand in.
            let line = file[..node.span().start]
                .iter()
                .rposition(|&byte| byte == b'\n')
                .map_or(0, |at| at + 1);
            let head: &[u8] = if line < node.span().start { b"if 1:\n" } else { b"" };
            statements.push([head, &file[line..node.span().end], b"\n"].concat());
        }
    }
    let mutate = |_| {
        let mut program = statements[rng.usize(..statements.len())].clone();
        let spans = tokens(&program);
        let (span, word) =
            (spans[rng.usize(..spans.len())].clone(), words[rng.usize(..words.len())]);
        let other = program[spans[rng.usize(..spans.len())].clone()].to_vec();
        match rng.u8(..5) {
            0 => drop(program.drain(span)),
            1 => drop(program.splice(span, format!(" {word} ").bytes())),
            2 => drop(program.splice(span.start..span.start, format!("{word} ").bytes())),
            3 => drop(program.splice(span, other)),
            _ => drop(program.remove(rng.usize(..program.len()))),
        }
        program
    };
    let counts = compare(&Vec::from_iter((0..40_000).map(mutate)));
    assert!(counts["accepted"] > 4_000 && counts["rejected"] > 4_000);
}

#[test]
fn words_that_touch_a_number_and_backslashes_are_read_as_cpython_reads_them() {
    let programs =
        ["0or 1", "1or 2", "with 1as x: y", "1if x else 2", "x = 1 \\\n", "x = 1 \\\n\n"];
    compare(&programs.map(|program| program.as_bytes().to_vec()));
}
