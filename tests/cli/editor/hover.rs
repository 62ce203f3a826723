//! Hover.

use std::fs;

use muskox::limits::Limit;
use pretty_assertions::assert_eq;

use super::open;
use crate::support::root;

fn hover(text: &str) -> String {
    let (snapshot, offset) = open(text);
    snapshot.hover(offset).unwrap_or_else(|| panic!("nothing for {text}")).1
}

const SUMS: &str = "%token <i64> NUM \"number\" /[0-9]+/ /// Digits.\n%left '+'\n%right '^'\n%%\n\
    all : sum? ';' ;\n/// A *sum*.\nsum -> i64 : sum[a] '+' sum { $a + $3 } | '(' sum ')' | sum '^' NUM ;\nsum : NUM ;\n\
    unused : sum sum | ;\n%inline sign : '+' | '^' ;";

fn hover_at(before: &str) -> String {
    hover(&SUMS.replacen(before, &format!("{before}‸"), 1))
}

#[test]
fn a_rule_shows_its_alternatives_and_its_sets() {
    assert_eq!(
        hover_at("all : s"),
        "```yacc\nsum -> i64\n  : sum[a] '+' sum\n  | '(' sum ')'\n  | sum '^' NUM\n  | NUM\n```\n\nA *sum*.\n\n\
         - Type: `i64`\n- Nullable: no\n- FIRST: `NUM '('`\n- FOLLOW: `'+' '^' ';' ')'`\n- Shortest example: `NUM`"
    );
    assert!(hover_at("\nunu").ends_with("- Nullable: yes\n- FIRST: `NUM '('`\n- Shortest example: the empty input\n- No sentence of the grammar uses it"));
    assert!(hover_at("%inline s").contains("- FIRST: `'+' '^'`"));
    assert!(hover("%%\ns : ‸t nothing ( ;\nt : 'a' | t 'b' ;").contains("FIRST: `'a'`"));
}

#[test]
fn a_token_and_a_value_show_their_types() {
    assert_eq!(
        hover_at("'^' N"),
        "```yacc\n%token <i64> NUM \"number\" /[0-9]+/\n```\n\nDigits.\n\n- Type: `i64`"
    );
    assert!(
        hover_at("sum[a] '").ends_with("Precedence: `%left`, level 1 of 2, where 2 binds tightest")
    );
    assert_eq!([hover_at("{ $a"), hover_at("+ $3")], ["The value of `sum`, of type `i64`."; 2]);
    assert!(
        hover("%%\ns : ‸option(s) ;")
            .starts_with("```yacc\noption(X) -> Option<X>\n  : %empty\n  | X\n")
    );
}

#[test]
fn built_in_references_and_conditions_are_shown() {
    assert!(hover("%token A /a/ { $te‸xt }\n%%\ns : A ;").starts_with("The text that"));
    assert!(hover("%%\n‸s : 'a' | #[cfg(any())] 'b' ;").contains("  | #[cfg(any())] 'b'\n"));
}

#[test]
fn backticks_stay_inside_their_code() {
    assert!(hover("%%\n‸s : \"```\" ;").starts_with(
        "````yacc\ns\n  : \"```\"\n````\n\n- Nullable: no\n- FIRST: ```` \"```\" ````"
    ));
}

#[test]
fn the_manual_has_a_text_for_all_that_the_reader_knows() {
    let read = |path: &str| fs::read_to_string(root().join("generator/src").join(path)).unwrap();
    let strings = |text: &str, from: &str, to: &str| -> Vec<String> {
        let part = text.split_once(from).unwrap().1.split_once(to).unwrap().0;
        part.lines()
            .flat_map(|line| line.split("=>").next().unwrap().split('"').skip(1).step_by(2))
            .map(str::to_owned)
            .collect()
    };
    let declarations = read("syntax/declarations.rs");
    let mut directives = strings(&declarations, "Ok(match name.text.as_str() {", "\"code\" =>");
    directives.extend(strings(&declarations, "\"parse-param\" |", "_ if idle"));
    directives.extend(strings(&declarations, "let fault = match name.text.as_str() {", "=>"));
    directives.extend(strings(&read("syntax/idle.rs"), "const WITHOUT", "/// The last"));
    directives.retain(|name| !name.contains(' '));
    assert!(directives.len() > 65, "{directives:?}");
    for name in directives.iter().map(|it| &**it).chain(["code", "push", "pop", "until", "inline"])
    {
        assert!(hover(&format!("%‸{name}\n%%")).contains(&format!("`%{name}")), "{name}");
    }
    let settings = strings(&read("grammar/settings.rs"), "    \"lr.type\",", "];");
    for name in settings.iter().map(|it| &**it).chain(Limit::ALL.map(Limit::name)) {
        assert!(
            hover(&format!("%define ‸{name}\n%%")).starts_with(&format!("`%define {name}`")),
            "{name}"
        );
    }
    assert_eq!(
        hover("%‸skip /a/\n%%"),
        "`%skip /pattern/`\n\nText to ignore between tokens, such as blanks and comments."
    );
    assert!(hover("%allow ‸unused-token\n%%").starts_with("A token is declared, but"));
}
