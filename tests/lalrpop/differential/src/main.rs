//! Runs both parsers of each grammar on the same inputs. They have to give the same result, with the
//! same actions run and the same tokens read before each.

#[allow(dead_code)]
#[path = "../../../support/random.rs"]
mod random;

use std::cell::RefCell;

use random::Random;

#[derive(Clone, Debug)]
pub enum Tok {
    Letter(char),
    Number(u32),
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Place(#[allow(dead_code)] usize);

#[derive(Default)]
pub struct Log(RefCell<Vec<String>>);

impl Log {
    fn note(&self, text: String) -> String {
        self.0.borrow_mut().push(text.clone());
        text
    }

    /// The tokens of `text`, as they are asked for. `?` is an error of the lexer.
    fn lex<'a, L>(
        &'a self,
        text: &'a str,
        place: fn(usize) -> L,
    ) -> impl Iterator<Item = Result<(L, Tok, L), &'static str>> {
        text.char_indices().filter(|it| it.1 != ' ').map(move |(at, letter)| {
            self.note(format!("read {letter}"));
            let token = letter.to_digit(7).map_or(Tok::Letter(letter), Tok::Number);
            if letter == '?' { Err("lexer") } else { Ok((place(at), token, place(at + 1))) }
        })
    }
}

/// Parses a text as start symbol 0 or 1, and gives the value or the error.
type Parser = fn(&Log, usize, &str) -> Result<String, String>;

struct Case {
    folder: &'static str,
    theirs: Parser,
    ours: Parser,
    imported: Option<Parser>,
}

macro_rules! input {
    (BuiltIn, $log:ident, $text:ident) => {
        $text
    };
    (Offsets, $log:ident, $text:ident) => {
        $log.lex($text, |at| at)
    };
    (Places, $log:ident, $text:ident) => {
        $log.lex($text, Place)
    };
    (Bare, $log:ident, $text:ident) => {
        $log.lex($text, drop).map(|it| it.map(|it| it.1))
    };
}

macro_rules! parser {
    (imported, $case:ident, BuiltIn) => {
        |log, start, text| {
            [$case::imported::parse_s, $case::imported::parse_a][start](text, log)
                .map_err(|it| it.to_string())
        }
    };
    (imported, $case:ident, Offsets) => {
        |log, start, text| {
            let pair = |it: Result<_, _>| {
                it.map_or_else(
                    |error| (Err(error), 0..0),
                    |(start, token, end)| (Ok(token), start..end),
                )
            };
            let tokens = log.lex(text, |at| at).map(pair);
            match start {
                0 => $case::imported::try_parse_s_tokens(tokens, log),
                _ => $case::imported::try_parse_a_tokens(tokens, log),
            }
            .map_err(|it| it.to_string())
        }
    };
    ($module:ident, $case:ident, $lexer:ident) => {
        |log, start, text| {
            match start {
                0 => $case::$module::SParser::new().parse(log, input!($lexer, log, text)),
                _ => $case::$module::AParser::new().parse(log, input!($lexer, log, text)),
            }
            .map_err(|it| format!("{it:?}"))
        }
    };
}

macro_rules! cases {
    ($($case:ident($lexer:ident, $folder:literal $(, $imported:ident)?);)*) => {
        $(#[allow(unused_imports, clippy::all)]
        mod $case {
            pub mod theirs { include!(concat!($folder, "/theirs/g.rs")); }
            pub mod ours { include!(concat!($folder, "/ours/g.rs")); }
            $(pub mod $imported { include!(concat!($folder, "/imported.rs")); })?
        })*

        const CASES: &[Case] = &[$(Case {
            folder: $folder,
            theirs: parser!(theirs, $case, $lexer),
            ours: parser!(ours, $case, $lexer),
            imported: [$(Some::<Parser>(parser!($imported, $case, $lexer)),)? None][0],
        }),*];
    };
}

include!(concat!(env!("OUT_DIR"), "/cases.rs"));

/// How often each kind of outcome has been compared.
#[derive(Debug, Default)]
struct Counts {
    accepted: usize,
    recovered: usize,
    rejected: usize,
    imported: usize,
}

impl Case {
    /// Compares the parsers on `text`, and tells whether that can go on without an error.
    fn compare(&self, start: usize, text: &str, counts: &mut Counts) -> bool {
        let run = |parser: Parser| {
            let log = Log::default();
            (parser(&log, start, text), log.0.into_inner())
        };
        let (expected, place) =
            (run(self.theirs), format!("start {start} of {} on {text:?}", self.folder));
        assert_eq!(run(self.ours), expected, "{place}");
        if let Some(imported) = self.imported {
            assert_eq!(
                run(imported).0.ok().as_ref(),
                expected.0.as_ref().ok(),
                "imported, {place}"
            );
            counts.imported += usize::from(expected.0.is_ok());
        }
        let shown = format!("{expected:?}");
        *match expected.0 {
            Ok(_) if shown.contains("ErrorRecovery") => &mut counts.recovered,
            Ok(_) => &mut counts.accepted,
            Err(_) => &mut counts.rejected,
        } += 1;
        !shown.contains("UnrecognizedToken") && !shown.contains("InvalidToken")
    }
}

fn main() {
    let (mut random, mut counts) = (Random(0), Counts::default());
    for case in CASES {
        // Each text grows by a token at a time. Mostly it keeps only those that fit.
        for round in 0..200 {
            let mut text = " ".repeat(random.below(2));
            case.compare(round % 2, &text, &mut counts);
            for _ in 0..30 {
                let rare = random.one_in(12);
                let pieces: &[&str] =
                    if rare { &["?", "z", "#a", "1x"] } else { &["a", "b", "c", "d", "7", "4"] };
                let longer =
                    format!("{text}{}{}", random.pick(pieces), " ".repeat(random.below(3)));
                if case.compare(round % 2, &longer, &mut counts) || (!rare && random.one_in(8)) {
                    text = longer;
                }
            }
        }
    }
    println!("{} grammars: {counts:?}", CASES.len());
    assert!(
        counts.accepted.min(counts.recovered).min(counts.imported) > 100,
        "too few inputs get far"
    );
}
