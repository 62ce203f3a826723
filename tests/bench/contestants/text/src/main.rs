//! Lexers and parsers of text. The mode names one, and the file holds texts with NULs between them.

mod json;
mod lua;

use std::fmt::Debug;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;
use std::ops::Range;

use logos::Logos;

muskox_runtime::include_parser!(json_grammar, "src/json.y");

fn main() {
    let (mode, file) = protocol::arguments();
    let texts = fs::read_to_string(file).expect("the file of texts is readable");
    let texts: Vec<&str> = texts.split('\0').collect();
    match mode.as_str() {
        "json-muskox" => parse(&texts, json_grammar::parse),
        "json-serde" => parse(&texts, serde_json::from_str::<serde_json::Value>),
        "lua-muskox" => parse(&texts, ::lua::parse),
        "lua-hand" => parse(&texts, lua::parse),
        "python-muskox" => {
            let size = |text: &&str| {
                python_check::python::parse(black_box(*text))
                    .expect("the text is valid")
                    .nodes()
                    .len()
            };
            protocol::serve(|| texts.iter().map(size).sum::<usize>(), |&nodes| nodes as u64);
        }
        "lex-json-muskox" => lex(&texts, |text| json_grammar::Lexer::new(text).map(Result::ok)),
        "lex-json-logos" => lex(&texts, by_logos::<json::Token>),
        "lex-lua-muskox" => lex(&texts, |text| ::lua::Lexer::new(text).map(Result::ok)),
        "lex-lua-logos" => lex(&texts, by_logos::<lua::Token>),
        _ => panic!("there is no mode {mode}"),
    }
}

fn by_logos<'a, T: Logos<'a, Source = str, Extras = ()>>(
    text: &'a str,
) -> impl Iterator<Item = Option<(T, Range<usize>)>> {
    T::lexer(text).spanned().map(|(token, span)| Some((token.ok()?, span)))
}

/// The digest covers the whole of each tree, with its spans.
fn parse<'a, T: Debug, E: Debug>(texts: &[&'a str], parse: impl Fn(&'a str) -> Result<T, E>) {
    let tree = |text: &&'a str| parse(black_box(text)).expect("the text is valid");
    protocol::serve(|| Vec::from_iter(texts.iter().map(tree)), digest);
}

/// A pass keeps no tokens, so they are digested once, beforehand.
fn lex<'a, T: Debug, I: Iterator<Item = Option<(T, Range<usize>)>>>(
    texts: &[&'a str],
    lexer: impl Fn(&'a str) -> I,
) {
    let tokens = digest(&Vec::from_iter(texts.iter().flat_map(|text| lexer(text))));
    let pass = || {
        let mut sum = 0;
        for text in black_box(texts) {
            for token in lexer(text) {
                let (token, span) = token.expect("the text is valid");
                black_box(&token);
                sum += span.start + span.end;
            }
        }
        sum
    };
    protocol::serve(pass, |&sum| tokens ^ sum as u64);
}

fn digest<T: Debug>(result: &T) -> u64 {
    let mut hasher = DefaultHasher::new();
    format!("{result:?}").hash(&mut hasher);
    hasher.finish()
}
