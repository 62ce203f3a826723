//! lrpar's parser of tokens: `PROGRAM parse|mend FILE GRAMMAR`.
//!
//! The tables are built at start-up, off the clock, and go to the function that lrpar's generated
//! parsers call. That spares a build script which takes minutes on PostgreSQL.

use std::time::Instant;
use std::vec::Drain;
use std::{env, fs};

use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use cfgrammar::{NewlineCache, RIdx, Span, TIdx};
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::parser::AStackType;
use lrpar::{LexParseError, Lexeme, NonStreamingLexer, ParseRepair, RTParserBuilder, RecoveryKind};
use protocol::{Kind, Repair, mix, seal};

type Types = DefaultLexerTypes<u32>;
type Children<'a> = Drain<'a, AStackType<DefaultLexeme, u32>>;
type Action = dyn Fn(RIdx<u32>, &dyn NonStreamingLexer<Types>, Span, Children, ()) -> u32;

fn main() {
    let (mode, file) = protocol::arguments();
    let grammar = read_grammar();
    let (_, table) = lrtable::from_yacc(&grammar, lrtable::Minimiser::Pager).expect("tables");
    let actions: Vec<Box<Action>> =
        grammar.iter_pidxs().map(|rule| action(grammar.action(rule).as_deref())).collect();
    let actions: Vec<_> = actions.iter().map(|action| &**action as _).collect();
    let lexers = lexers(&grammar, &file);
    let recoverer = if mode == "mend" { RecoveryKind::CPCTPlus } else { RecoveryKind::None };
    let parser = RTParserBuilder::new(&grammar, &table).recoverer(recoverer);
    if mode == "mend" {
        let kinds = protocol::load(&file, |kind, _| kind);
        Repair::serve(|index| {
            let start = Instant::now();
            let (value, errors) = parser.parse_actions(&lexers[index], &actions, ());
            Repair {
                seconds: start.elapsed().as_secs_f64(),
                reached_end: value.is_some(),
                errors: errors.len(),
                tokens: edited(&grammar, &kinds[index], &errors),
            }
        });
    } else {
        protocol::serve_checksums(&Vec::from_iter(&lexers), |&lexer| {
            parser.parse_actions(lexer, &actions, ()).0.expect("the input is valid")
        });
    }
}

fn read_grammar() -> YaccGrammar<u32> {
    let path = env::args().nth(3).expect("usage: PROGRAM MODE FILE GRAMMAR");
    let text = fs::read_to_string(path).expect("the grammar is readable");
    YaccGrammar::new(YaccKind::Original(YaccOriginalActionKind::UserAction), &text)
        .expect("the grammar is sound")
}

/// The driver writes an action as the checksum's start, and a bit for each symbol with a value.
fn action(text: Option<&str>) -> Box<Action> {
    let mut numbers = text.unwrap_or("0 1").split_whitespace().flat_map(str::parse::<u64>);
    let (start, valued) = numbers.next().zip(numbers.next()).expect("two numbers");
    let is_written = text.is_some();
    Box::new(move |_, _, _, children, ()| {
        let children = children.enumerate().filter(|(at, _)| valued >> at & 1 == 1);
        let sum = children.fold(start as u32, |sum, (_, child)| match child {
            AStackType::ActionType(value) => mix(sum, value),
            AStackType::Lexeme(lexeme) => mix(sum, lexeme.span().start() as u32),
        });
        if is_written { seal(start as u32, sum) } else { sum }
    })
}

/// The driver names a token `T12_WHILE`.
fn kind(grammar: &YaccGrammar<u32>, token: TIdx<u32>) -> Option<Kind> {
    grammar.token_name(token)?[1..].split('_').next()?.parse().ok()
}

fn lexers(
    grammar: &YaccGrammar<u32>,
    file: &std::path::Path,
) -> Vec<LRNonStreamingLexer<'static, 'static, Types>> {
    let mut ids = vec![0; usize::from(Kind::MAX)];
    for token in grammar.iter_tidxs() {
        if let Some(kind) = kind(grammar, token) {
            ids[usize::from(kind)] = token.0;
        }
    }
    let lexeme = |kind, at| Ok(DefaultLexeme::new(ids[usize::from(kind)], at as usize, 1));
    let lexer = |lexemes| LRNonStreamingLexer::new("", lexemes, NewlineCache::new());
    protocol::load(file, lexeme).into_iter().map(lexer).collect()
}

/// `input` after the first sequence of repairs for each error, which is the one that lrpar applies.
fn edited(
    grammar: &YaccGrammar<u32>,
    input: &[Kind],
    errors: &[LexParseError<u32, Types>],
) -> Vec<Kind> {
    let (mut output, mut next) = (Vec::new(), 0);
    for error in errors {
        let LexParseError::ParseError(error) = error else { continue };
        let at = error.lexeme().span().start().max(next);
        output.extend(&input[next..at]);
        next = at;
        for repair in error.repairs().first().into_iter().flatten() {
            match repair {
                ParseRepair::Insert(token) => output.extend(kind(grammar, *token)),
                ParseRepair::Delete(_) => next += 1,
                ParseRepair::Shift(_) => {
                    output.push(input[next]);
                    next += 1;
                }
            }
        }
    }
    output.extend(&input[next..]);
    output
}
