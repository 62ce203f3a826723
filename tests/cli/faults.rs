//! Faulty grammars: each file of `tests/faulty` with all that is said about it.

use std::fs;

use pretty_assertions::assert_eq;

use crate::support::{Scratch, assert_file, files_in, root};

#[test]
fn each_faulty_grammar_gets_all_its_faults() {
    for path in files_in(&root().join("tests/faulty"), "y") {
        let (scratch, name) = (Scratch::new(), path.file_name().unwrap().to_str().unwrap());
        scratch.write(name, fs::read(&path).unwrap());
        scratch.write("out.rs", "earlier");
        let check = scratch.muskox(&["check", "-Werror", name]);
        let generate = scratch.muskox(&["generate", "-Werror", name, "-o", "out.rs"]);
        assert_eq!(
            (check.status, generate.status, scratch.read("out.rs").as_str()),
            (1, 1, "earlier"),
            "{name}"
        );
        assert_eq!(check.stderr, generate.stderr, "{name}");
        assert_file(&path.with_extension("stderr"), &check.stderr);
    }
}

#[test]
fn json_has_the_place_of_each_fault() {
    let run = Scratch::with_grammar("%%\ns : é nope ;\né : ;")
        .muskox(&["check", "g.y", "--format", "json"]);
    let fault = &run.json()["diagnostics"][0];
    let place =
        ["severity", "code", "file", "line", "column"].map(|key| fault[key].to_string()).join(" ");
    assert_eq!((run.status, place.as_str()), (1, r#""error" "undefined-symbol" "g.y" 2 7"#));
}

#[test]
fn warnings_are_allowed_and_denied_by_name() {
    let status = |declarations: &str, flags: &[&str]| {
        let run = Scratch::with_grammar(&format!("{declarations}\n%token a b\n%%\ns : a ;"))
            .muskox(&[&["check", "g.y"], flags].concat());
        (run.status, run.stderr.contains("unused-token"))
    };
    assert_eq!(status("", &[]), (0, true));
    assert_eq!(status("", &["-Wno-unused-token", "-Werror"]), (0, false));
    assert_eq!(status("", &["-Werror=unused-token"]), (1, true));
    assert_eq!(status("%deny unused-token", &[]), (1, true));
    assert_eq!(status("%deny all", &["-Wnone"]), (0, false));
    assert_eq!(status("%allow unused-token", &[]), (0, false));
    assert_eq!(status("%expect-unused b", &[]), (0, false));
    assert_eq!(status("", &["-Wunused-tokn"]), (2, true));
}

#[test]
fn limits_are_named_and_can_be_moved() {
    let scratch = Scratch::with_grammar("%token a\n%%\ns : a a a a ((a)) ;");
    for (limit, flags) in [
        ("limit.states", &["--method", "clr"][..]),
        ("limit.file-size", &[]),
        ("limit.nesting", &[]),
        ("limit.expansion", &[]),
    ] {
        let run = scratch.muskox(&[&["check", "g.y", "-D", &format!("{limit}=1")], flags].concat());
        assert!(
            run.status == 1 && run.stderr.contains(&format!("passes `{limit}`, which is 1")),
            "{run:?}"
        );
    }
    let run = scratch.muskox(&["parse", "g.y", "-Dlimit.stack-depth=3", "--tokens", "a a a a a"]);
    assert!(run.status == 1 && run.stderr.contains("`limit.stack-depth` is 3"), "{run:?}");
    let deep = Scratch::with_grammar(&format!(
        "%%\ns : {}'a'{} ;",
        "(".repeat(100_000),
        ")".repeat(100_000)
    ));
    assert!(deep.muskox(&["check", "g.y"]).stderr.contains("limit.nesting"));
}

#[test]
fn a_chain_of_fifty_thousand_nonterminals_overflows_nothing() {
    const LENGTH: usize = 50_000;
    for shape in ["", " 'b'"] {
        let rules: String =
            (0..LENGTH).map(|link| format!("n{link} : n{}{shape} ;\n", link + 1)).collect();
        let scratch = Scratch::with_grammar(&format!("%%\n{rules}n{LENGTH} : 'a' ;"));
        scratch.write("input", format!("a{}", shape.repeat(LENGTH)));
        scratch.muskox(&["generate", "g.y"]).succeeded();
        let parse = scratch
            .muskox(&["parse", "g.y", "input", "--method", "ielr", "--format", "json"])
            .succeeded()
            .json();
        assert_eq!(parse["rules"].as_array().unwrap().len(), LENGTH + 1);
    }
}

#[test]
fn code_in_another_language_is_refused_where_it_would_be_compiled() {
    for declaration in
        ["%union { int i; }", "%parse-param {int *depth}", "%{\n#include <stdio.h>\n%}"]
    {
        let scratch =
            Scratch::with_grammar(&format!("{declaration}\n%%\ns : 'a' {{ puts(\"a\"); }} ;"));
        assert!(scratch.muskox(&["g.y"]).stderr.contains("error[foreign-code]"), "{declaration}");
        scratch.muskox(&["g.y", "--tree"]).succeeded();
    }
}

#[test]
fn diagnostics_are_capped_and_show_a_window_of_a_long_line() {
    let said = |count: usize| {
        let uses: Vec<String> = (0..count).map(|number| format!("name{number}x")).collect();
        let rules: String = (0..count).map(|number| format!("name{number} : 'a' ;\n")).collect();
        let grammar = format!("%%\ns : {} ;\n{rules}", uses.join(" | "));
        Scratch::with_grammar(&grammar).muskox(&["check", "g.y"]).stderr
    };
    let (some, many) = (said(2_000), said(20_000));
    assert_eq!(many.matches("error[").count(), 50);
    assert!(many.contains("only 50 errors of this kind are shown"));
    assert!(many.len() == some.len() && many.lines().all(|line| line.len() < 400));
}

#[test]
fn mid_rule_actions_grow_in_proportion_or_meet_a_limit() {
    let generate = |action: &str, count: usize| {
        let grammar = format!("%token <u8> a\n%%\ns : {} ;", format!("a {action} ").repeat(count));
        Scratch::with_grammar(&grammar).muskox(&["g.y", "-o", "-"])
    };
    let size = |count| generate("{}", count).succeeded().stdout.len();
    assert!(size(2000) < 12 * size(200));
    assert!(generate("{ f($1); }", 2000).stderr.contains("passes `limit.expansion`"));
}
