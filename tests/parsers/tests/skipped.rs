//! The value of `error`, and the mode `resume`.

use std::ops::Range;

use muskox_parsers::{resuming, skipping};
use muskox_runtime::{ErrorKind, Recovery};
use pretty_assertions::assert_eq;
use skipping::Token::{NAME, NUM};

fn skipped(text: &str, recovery: Recovery) -> (Vec<skipping::Skipped<'_>>, usize) {
    let outcome = skipping::Parser::new().recovery(recovery).recover(text);
    (outcome.value.unwrap().into_iter().filter_map(Result::err).collect(), outcome.errors.len())
}

#[test]
fn error_has_the_error_and_every_token_that_was_dropped() {
    for recovery in [Recovery::Error, Recovery::Resume, Recovery::Panic] {
        let (values, errors) = skipped("a; b 1 ? c 2; d;", recovery);
        let [value] = &values[..] else { panic!("{values:?}") };
        assert_eq!((value.error.span(), value.error.token(), errors), (5..6, Some(&NUM(1)), 1));
        assert_eq!(value.span, 3..12);
        assert_eq!(value.tokens, [(NUM(1), 5..6), (NAME("c"), 9..10), (NUM(2), 11..12)]);
    }
}

#[test]
fn an_error_that_yacc_does_not_report_is_still_the_value() {
    for (recovery, reported) in [(Recovery::Error, 1), (Recovery::Resume, 2)] {
        let (values, errors) = skipped("1; 2 3;", recovery);
        let seen: Vec<_> = values.iter().map(|it| (it.error.span(), it.tokens.len())).collect();
        assert_eq!((seen, errors), (vec![(0..1, 1), (3..4, 2)], reported));
    }
}

#[test]
fn the_error_of_an_action_is_copied_with_its_cause() {
    for recovery in [Recovery::Error, Recovery::Resume] {
        let (values, _) = skipped("!; a;", recovery);
        assert_eq!((values[0].error.kind(), values[0].span.clone()), (ErrorKind::Action, 0..4));
        assert_eq!(values[0].error.user_error().unwrap().to_string(), "no");
    }
}

/// The spans of the errors that are values, which have to be just those reported.
#[track_caller]
fn resumed(text: &str) -> Vec<Range<usize>> {
    let outcome = resuming::Parser::new().recover(text);
    let values: Vec<_> = outcome.value.unwrap().into_iter().filter_map(Result::err).collect();
    assert_eq!(values, outcome.errors);
    values.iter().map(resuming::Error::span).collect()
}

#[test]
fn resume_reports_once_for_each_error_that_it_shifts() {
    assert_eq!(resumed("let 1 ; let 2 ; let 3 ;"), [4..5, 12..13, 20..21]);
    assert_eq!(resumed("let 1 2 3 ;").len(), 1);
}

#[test]
fn resume_pops_as_far_as_the_next_token_needs() {
    let left_out = |text| resuming::Parser::new().recover(text).skipped.pop();
    assert_eq!(left_out("let ((a b)) ;"), Some(6..9));
    assert_eq!(left_out("let ((a b ;"), Some(4..9));
    assert_eq!(resumed("let ((a b ;").len(), 1);
}

#[test]
fn resume_ends_where_nothing_lets_it_go_on() {
    for text in ["let a b", "; let a;", "try ; ; ;"] {
        let outcome = resuming::Parser::new().recover(text);
        assert!(outcome.value.is_none(), "{text}");
        assert!(outcome.errors.iter().all(|it| it.kind() != ErrorKind::Limit), "{text}");
    }
}
