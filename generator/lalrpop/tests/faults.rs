//! What a build script is told about a faulty grammar.

use std::fs;

use muskox_lalrpop::Configuration;

fn error(grammar: impl AsRef<[u8]>) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("g.lalrpop");
    fs::write(&path, grammar).unwrap();
    let error = Configuration::new().process_file(&path).expect_err("the grammar is faulty");
    assert!(!path.with_extension("rs").exists());
    error.downcast_ref::<muskox::Error>().unwrap().faults()[0].to_string()
}

#[test]
fn each_fault_has_its_place_and_its_cause() {
    for (rules, expected) in [
        (r#"pub A = "a" "#, "2:12: error[syntax]: expected `;`, found the end of the file"),
        (r#"pub A = "a;"#, "2:9: error[unclosed]: this string never closes"),
        (r#"pub A: u8 = "a" => f(1;"#, "2:21: error[unclosed]: this bracket never closes"),
        (r#"pub A = "\q";"#, "2:9: error[syntax]: this string has an unknown escape"),
        (
            r#"#[inlined] A = "a";"#,
            "2:3: error[syntax]: `inlined` is not an attribute that can stand here",
        ),
        (
            r#"A = "a";"#,
            "1:1: error[empty-language]: no rule is `pub`, so there is no parser to generate",
        ),
        (r#"pub A = "a"; A = "b";"#, "2:14: error[redeclared]: `A` is defined twice"),
        ("pub A = B;", "2:9: error[undefined-symbol]: `B` is neither a terminal nor a rule"),
        (r#"pub A = "a" => 1;"#, "2:5: error[missing-type]: `A` needs a type"),
        ("pub A = B; B = A;", "2:5: error[missing-type]: `A` needs a type"),
        (r#"pub A = M<"a", "b">; M<T> = T;"#, "2:9: error[expansion]: `M` takes 1 argument, not 2"),
        (
            r#"pub A = M<"a">; M<T>: () = M<(T T)>;"#,
            "2:30: error[limit]: the expansion of this macro goes too deep",
        ),
        (
            r#"pub A = M<"a">; M<T>: () = M<T?>;"#,
            "2:28: error[limit]: the expansion of this macro goes too deep",
        ),
        (
            r#"pub A: () = M<A>; M<T>: () = "a" if T == "a";"#,
            "2:37: error[expansion]: a condition takes a string, and `T` is `A`",
        ),
        (
            r#"pub A = B; #[inline] B: () = "b" B;"#,
            "2:22: error[expansion]: `B` is inline, so it cannot contain itself",
        ),
        (r#"pub A = r"(";"#, "2:9: error[pattern]: this pattern is faulty: unclosed group"),
        (
            r#"pub A = { r"[ab]", r"[bc]" };"#,
            "2:20: error[shadowed-token]: two patterns match the same text",
        ),
        (
            r#"match { "a" } pub A = "b";"#,
            r#"2:23: error[missing-pattern]: `match` does not have "b""#,
        ),
        (
            r#"extern { enum T {} } pub A = "b";"#,
            r#"2:30: error[missing-pattern]: the `enum` of `extern` has no pattern for "b""#,
        ),
        (
            "extern { enum T {} } pub A = @L;",
            "2:30: error[missing-type]: locations need a `type Location` in `extern`",
        ),
        (
            r#"pub A: () = { #[precedence(level = "0")] #[assoc(side = "left")] A "a" };"#,
            "2:57: error[syntax]: the lowest level has none below it, so it can have no `#[assoc]`",
        ),
    ] {
        assert_eq!(error(format!("grammar;\n{rules}")), expected, "{rules}");
    }
    assert_eq!(
        error(b"// \xe9\ngrammar; pub A = \"\xe9\";"),
        "2:19: error[encoding]: this byte is not UTF-8"
    );
}

#[test]
fn no_size_exhausts_the_stack_or_the_memory() {
    let chain =
        |rule: fn(usize) -> String| (0..5000).map(rule).collect::<String>() + r#"A5000 = "a";"#;
    for rules in [
        format!("pub A = {};", "(".repeat(100_000)),
        format!(r#"pub A = "a"{};"#, "?".repeat(100_000)),
        format!("pub A: () = {};", r#""a"? "#.repeat(100)),
        "pub A = A0;".to_owned() + &chain(|at| format!("A{at} = A{};", at + 1)),
        "pub A = A0;".to_owned() + &chain(|at| format!("#[inline] A{at}: () = A{};", at + 1)),
        r#"pub A = M<"a">; M<T>: () = M<T?> M<T*>;"#.to_owned(),
    ] {
        let error = error(format!("grammar;\n{rules}"));
        assert!(error.contains("[limit]") || error.contains("nested more"), "{error}");
    }
}
