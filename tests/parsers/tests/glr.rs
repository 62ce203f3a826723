//! Generated GLR parsers.

use muskox_parsers::{forks, merging};
use muskox_runtime::{ErrorKind, Recovery};

fn texts(values: Vec<forks::Unique>) -> Vec<String> {
    values.into_iter().map(|value| value.0).collect()
}

#[test]
fn only_the_actions_of_the_surviving_reading_run_once_and_in_order() {
    let mut log = Vec::new();
    let values = forks::parse("(a); (b) => c;", &mut log).unwrap();
    assert_eq!(texts(values), ["a", "fn(b) c"]);
    assert_eq!(log, ["name a", "statement 0..4", "parameter b", "name c", "statement 5..14"]);
}

#[test]
fn the_higher_dprec_wins() {
    let values = forks::parse("a * b; a * b * c;", &mut Vec::new()).unwrap();
    assert_eq!(texts(values), ["declare a b", "((a * b) * c)"]);
}

#[test]
fn an_error_in_a_fork_expects_what_any_reading_could_take() {
    let error = forks::parse("(a) b", &mut Vec::new()).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedToken, 4..5));
    assert_eq!(error.expected(), ["';'", "'*'", "\"=>\""]);
}

#[test]
fn recovery_goes_on_from_inside_a_fork() {
    let recover = |mode, text| {
        let recovered = forks::Parser::new().recovery(mode).recover(text, &mut Vec::new());
        (texts(recovered.value.unwrap()), recovered.errors.len())
    };
    assert_eq!(recover(Recovery::Error, "(a) b; c;"), (vec!["error".into(), "c".into()], 1));
    assert_eq!(recover(Recovery::Repair, "(a) => ; c;"), (vec!["fn(a) ?".into(), "c".into()], 1));
    // The action fails while the tokens up to the `;` are held.
    assert_eq!(recover(Recovery::Error, "(bad); c;"), (vec!["error".into(), "c".into()], 1));
}

#[test]
fn merged_readings_share_the_values_that_they_have_in_common() {
    let mut runs = 0;
    let readings = merging::parse("a+b+c+d", &mut runs).unwrap();
    let wanted =
        ["(((a+b)+c)+d)", "((a+(b+c))+d)", "((a+b)+(c+d))", "(a+((b+c)+d))", "(a+(b+(c+d)))"];
    assert_eq!((readings, runs), (wanted.map(String::from).into(), 4));
}
