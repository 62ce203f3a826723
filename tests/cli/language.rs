//! Features, conditions, patterns in rules, inferred types and locations, in each command.

use pretty_assertions::assert_eq;

use crate::support::{Scratch, root};

fn rules(grammar: &str, flags: &[&str]) -> String {
    let run = Scratch::with_grammar(grammar)
        .muskox(&[&["report", "g.y", "--format", "json"], flags].concat());
    let json = run.succeeded().json();
    let words = |rule: &serde_json::Value| {
        let words = rule["rhs"].as_array().unwrap().iter().map(|it| it.as_str().unwrap());
        words.collect::<Vec<_>>().join(" ")
    };
    json["rules"].as_array().unwrap().iter().map(words).collect::<Vec<_>>().join(" | ")
}

#[test]
fn features_choose_rules_and_alternatives() {
    let grammar = r#"%%
        s : #[cfg(all(feature = "a", feature = "b",))] 'x'
          | #[cfg(any(feature = "a", feature = "b"))] #[cfg(not(feature = "c"))] 'y'
          | (#[cfg(feature = "c")] 'p' | 'q') 'z'
          | #[cfg(feature = "a")] ;
        #[cfg(feature = "b")] s : 'b'"#;
    assert_eq!(rules(grammar, &[]), "'q' 'z'");
    assert_eq!(rules(grammar, &["--features", "a,b"]), "'x' | 'y' | 'q' 'z' |  | 'b'");
    assert_eq!(rules(grammar, &["--features", "b", "--features=c"]), "'p' 'z' | 'q' 'z' | 'b'");
}

#[test]
fn features_choose_start_symbols_in_a_call_as_of_yacc() {
    let scratch =
        Scratch::with_grammar("%start a\n#[cfg(feature = \"b\")] %start b\n%%\na : b ; b : 'b' ;");
    let has_b = |flags: &[&str]| {
        scratch
            .muskox(&[&["g.y", "-o", "-"], flags].concat())
            .succeeded()
            .stdout
            .contains("BParser")
    };
    assert_eq!(
        [has_b(&[]), has_b(&["--features", "b"]), has_b(&["--features=b"])],
        [false, true, true]
    );
}

#[test]
fn no_fix_touches_what_other_features_have() {
    let grammar = "%%\ns : a 'x' 'y' | 'a' 'x' 'z' ;\n#[cfg(not(feature = \"f\"))]\na : 'a' ;";
    let fixes = |grammar: &str| {
        let json =
            Scratch::with_grammar(grammar).muskox(&["check", "g.y", "--format", "json"]).json();
        json["explanations"][0]["fixes"].to_string()
    };
    assert!(!fixes(grammar).contains("%inline"));
    assert!(fixes(&grammar.replace("#[", "//")).contains("%inline"));
}

#[test]
fn a_parameter_is_compared_with_any_symbol() {
    let grammar = r#"%token T "t"
        %%
        s : e(T, T) | e(r, "u") | e('c', r) ;
        e(A, B) : '1' %if A == "t" | '2' %if A == r | '3' %if A == B | '4' %if A != r %if B != T ;
        r : 'r' ;"#;
    assert_eq!(
        rules(grammar, &[]),
        "e(T, T) | e(r, \"u\") | e('c', r) | 'r' | '1' | '3' | '2' | '4'"
    );
}

#[test]
fn groups_that_read_alike_keep_their_own_conditions() {
    let group = "<u8>('a' %if G == \"x\" { 1 } | 'a' %if G != \"x\" { 2 })";
    let grammar = format!("%%\ns : e(\"x\") ',' e(\"y\") ;\ne(G) : {group}+ ;");
    let rules = rules(&grammar, &[]);
    assert!(rules.contains("('a')+") && rules.contains("('a')'+"), "{rules}");
}

#[test]
fn every_command_takes_patterns_conditions_and_inferred_types() {
    let grammar =
        std::fs::read_to_string(root().join("tests/parsers/grammars/inferred.y")).unwrap();
    let scratch = Scratch::with_grammar(&grammar);
    scratch.write("input", "ranks AB C1 D");
    for flags in [&[][..], &["--tree"], &["--cst"], &["--all"]] {
        scratch.muskox(&[&["parse", "g.y", "input"], flags].concat()).succeeded();
    }
    scratch
        .muskox(&["parse", "g.y", "--tokens", "ranks /[A-Z]+/ /[A-Z0-9]+/ /[A-Z]+/"])
        .succeeded();
    scratch.muskox(&["report", "g.y", "--format", "html"]).succeeded();
    scratch.muskox(&["transform", "g.y", "-o", "t.y"]).succeeded();
    scratch.muskox(&["parse", "t.y", "input"]).succeeded();
    scratch.muskox(&["check", "t.y"]).succeeded();
}

#[test]
fn transform_says_what_it_cannot_keep() {
    let said =
        |grammar| Scratch::with_grammar(grammar).muskox(&["transform", "g.y"]).succeeded().stderr;
    assert!(said("%%\ns : /a+/* /[ab]+/ ;").contains("`/[ab]+/` ranks before `/a+/`"));
    assert_eq!(said("%%\ns : /a+/ /[ab]+/ ;"), "");
    assert!(said("%%\ns : 'a' | #[cfg(feature = \"b\")] 'b' ;").contains("no `#[cfg]`"));
}

#[test]
fn a_long_chain_of_rules_is_inferred() {
    let chain: String = (0..20_000).map(|link| format!("n{link} : n{} ;\n", link + 1)).collect();
    let grammar = format!("%token <u8> N\n%%\ns -> u8 : n0 ;\n{chain}n20000 : N ;");
    Scratch::with_grammar(&grammar).muskox(&["check", "g.y"]).succeeded();
}

#[test]
fn what_a_parser_cannot_have_is_refused() {
    let (located, next) = (
        "%define api.location.type {Pos}\n%%\ns -> u8 : 'a' { 1 } ;",
        "\n\n%%\ns -> usize : 'a' { @next } ;",
    );
    for (grammar, flags, said) in [
        (located, &["--tree"][..], "g.y:1:1"),
        (located, &["--cst"], "a tree has ranges of bytes"),
        (next, &["--method", "descent"], "needs an LR method"),
        (next, &["-Dapi.backend=direct"], "`@next` needs the tables"),
    ] {
        let run = Scratch::with_grammar(grammar).muskox(&[&["generate", "g.y"], flags].concat());
        assert!(run.status == 1 && run.stderr.contains(said), "{run:?}");
    }
}

#[test]
fn what_ported_grammars_declare_in_vain_is_only_noted() {
    for (grammar, flags) in [
        ("%union { int i; }\n%define api.location.type {loc}\n%%\ns : 'a' ;", &["--tree"][..]),
        ("%type <u8> error\n%%\ns -> u8 : 'a' { 1 } | error { 0 } ;", &[]),
    ] {
        let run = Scratch::with_grammar(grammar).muskox(&[&["g.y", "-Werror"], flags].concat());
        assert!(run.succeeded().stderr.contains("has no effect"));
    }
}

#[test]
fn resume_reports_once_for_each_error_also_in_forks_and_trees() {
    let rules = "%token W /[a-z]+/\n%token N /[0-9]+/\n%skip / +/\n%%\nall : item* ;\nitem : \"let\" (W | error) ';'";
    let forking = format!("%glr-parser\n{rules} | a W W ';' | b W N ';' ;\na : '!' ; b : '!' ;");
    for (grammar, text, errors) in [
        (rules, "let 1 ; let 2 ; let 3 ;", 3),
        (rules, "let 1 2 3 ;", 1),
        (&forking, "! a 1 ; let 1 2 ; ! a b ; let ; ", 2),
        (&forking, "let 1 ; ! a ; let a ;", 2),
    ] {
        let scratch = Scratch::with_grammar(grammar);
        scratch.write("input", text);
        for flags in [&[][..], &["--cst"]] {
            let call = ["parse", "g.y", "input", "--recover", "resume", "--format", "json"];
            let json = scratch.muskox(&[&call, flags].concat()).json();
            assert_eq!(json["errors"].as_array().unwrap().len(), errors, "{text}");
        }
    }
}

#[test]
fn a_condition_that_no_argument_meets_gets_a_warning() {
    let scratch = Scratch::new();
    for (word, status) in [("all", 0), ("al", 1)] {
        scratch
            .write("g.y", format!("%%\ns : e(\"all\") ;\ne(K) : 'a' | 'b' %if K == \"{word}\" ;"));
        assert_eq!(scratch.muskox(&["check", "-Werror=useless", "g.y"]).status, status);
    }
}

#[test]
fn a_string_in_a_type_can_have_line_ends() {
    let scratch = Scratch::with_grammar("%%\ns -> [u8; \"\n}\n}\".len()] : 'a' { [0; 4] } ;");
    scratch.muskox(&["generate", "g.y"]).succeeded();
    assert!(scratch.read("g.rs").contains(r#"[u8; "\n}\n}".len()]"#));
}
