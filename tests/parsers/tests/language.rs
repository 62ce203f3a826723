//! Inferred types, patterns and conditions in rules, features, and a grammar in several files.

use muskox_parsers::{inferred, inferred_cst, parts};
use pretty_assertions::assert_eq;

#[track_caller]
fn value(text: &str) -> String {
    inferred::parse(text).unwrap()
}

#[test]
fn a_type_is_inferred_through_recursion_lists_and_parameters() {
    assert_eq!(value("sum ((41))"), "42");
    assert_eq!(value("names [a b]"), "a-b");
    assert_eq!(value("wrapped <a> - 3"), "a 3");
}

#[test]
fn a_rule_whose_value_nothing_asks_for_has_none() {
    assert_eq!(value("unasked a 7 b c"), "7 2");
}

#[test]
fn the_only_value_that_fits_is_passed_on() {
    assert_eq!(value("inner (a) b = 2"), "a 2");
}

#[test]
fn patterns_in_rules_rank_after_declared_ones_by_first_use() {
    assert_eq!(value("ranks AB C1 D"), "AB mixed D");
    let found = |text| inferred::parse(text).unwrap_err().found().unwrap().to_owned();
    assert_eq!([found("ranks A B C"), found("ranks A 1 C")], ["/[A-Z]+/", "NUM"]);
    assert_eq!(
        inferred::parse("ranks").unwrap_err().message(),
        "expected a match for `/[A-Z]+/`, found the end of the input"
    );
}

#[test]
fn conditions_choose_alternatives_and_their_words_are_no_keywords() {
    assert_eq!([value("loose ! !"), value("loose . ?")], ["a b", "d c"]);
    assert!(inferred::parse("loose ? ?").is_err());
    assert_eq!(value("names [all some]"), "all-some");
}

#[test]
fn a_lossless_tree_has_patterns_and_conditions_too() {
    let errors = |text| inferred_cst::parse(text).1.len();
    assert_eq!([errors("ranks AB C1 D"), errors("loose ! ?"), errors("loose ? !")], [0, 0, 1]);
}

#[test]
fn included_files_bring_their_tokens_rules_and_code() {
    assert_eq!(parts::parse("1 + 2 + 3"), Ok(6));
}

#[test]
fn a_build_script_has_the_features_of_its_package() {
    let is_on = cfg!(feature = "grammar-test");
    assert_eq!([parts::parse("!1").is_ok(), parts::parse("?1").is_ok()], [is_on, !is_on]);
}
