//! How many errors one slip gives, in real files.

use std::ops::Range;

use fastrand::Rng;
use python_check::python::Parser;

use super::{library, tokens, verdicts};

const SLIPS: [&str; 6] = ["bracket", "colon", "comma", "quote", "=", "indent"];
const TRIALS: usize = 400;

/// `file` with one slip of the kind `slip`, if it has a place for one.
fn with_slip(file: &[u8], slip: &str, rng: &mut Rng) -> Option<(Vec<u8>, usize)> {
    let line_start = |span: &Range<usize>| {
        file[..span.start].iter().rposition(|&it| it == b'\n').map_or(0, |at| at + 1)
    };
    let fits = |span: &Range<usize>| match (slip, &file[span.clone()]) {
        ("bracket", [b'(' | b')' | b'[' | b']' | b'{' | b'}'])
        | ("colon", b":")
        | ("comma", b",") => true,
        ("=", b"==") | ("quote", [.., b'\'' | b'"']) => true,
        ("indent", _) => file[line_start(span)..span.start].trim_ascii().is_empty(),
        _ => false,
    };
    let span = rng.choice(Vec::from_iter(tokens(file).into_iter().filter(fits)))?;
    let mut program = file.to_vec();
    match slip {
        "indent" => {
            let (start, change) = (line_start(&span), rng.choice([-4, -2, -1, 1, 2, 4])?);
            let width = (span.start - start).checked_add_signed(change)?;
            program.splice(start..span.start, vec![b' '; width]);
        }
        "quote" if rng.bool() => {
            program
                .remove(span.start + file[span.clone()].iter().position(|it| b"'\"".contains(it))?);
        }
        _ => drop(program.remove(span.end - 1)),
    }
    Some((program, span.start))
}

#[test]
fn one_slip_gives_one_error() {
    let (mut parser, mut rng, mut files) = (Parser::new(), Rng::with_seed(1), library());
    files.retain(|file| file.len() < 40_000 && parser.parse(file).is_ok());
    let (mut all, mut singles, mut most) = (0, 0, 0);
    for slip in SLIPS {
        let tries =
            std::iter::repeat_with(|| with_slip(&files[rng.usize(..files.len())], slip, &mut rng));
        let (programs, places): (Vec<_>, Vec<_>) = tries.flatten().take(TRIALS).unzip();
        let mut counts = Vec::new();
        for ((program, at), verdict) in programs.iter().zip(places).zip(verdicts(&programs)) {
            if verdict.is_empty() {
                continue;
            }
            let errors = parser.recover(program).errors;
            if errors.len() > 5 {
                let around = &program[at.saturating_sub(100)..program.len().min(at + 200)];
                println!(
                    "{} errors after a slip of {slip}:\n{}\n",
                    errors.len(),
                    String::from_utf8_lossy(around)
                );
            }
            counts.push(errors.len());
        }
        let single = counts.iter().filter(|&&count| count == 1).count();
        let worst = counts.iter().copied().max().unwrap();
        println!("{slip}: {single} of {} give one error, and the worst {worst}", counts.len());
        (all, singles, most) = (all + counts.len(), singles + single, most.max(worst));
    }
    assert!(singles * 100 >= all * 92 && most <= 5, "{singles} of {all}, and at most {most}");
}

#[test]
fn a_long_string_that_never_ends_is_one_token() {
    let text = format!("x = \"\"\"{}", "not code ?\n".repeat(20));
    assert_eq!(Parser::new().parse(&text).unwrap_err().span(), 4..text.len());
}
