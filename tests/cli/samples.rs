//! `%sample`

use crate::support::Scratch;

const WORDS: &str = "%token WORD /[a-z]+/\n%skip /\\s+/\n%%\nlist : WORD | list ',' WORD ;\n";

#[test]
fn check_parses_the_samples_from_the_folder_of_the_file_that_names_them() {
    let scratch =
        Scratch::with_grammar(&format!("%include \"parts/more.y\"\n%sample \"good.txt\"\n{WORDS}"));
    scratch.write("parts/more.y", "%sample \"one.txt\" \"two.txt\"\n%%\n");
    ["good.txt", "parts/one.txt", "parts/two.txt"]
        .iter()
        .for_each(|name| scratch.write(name, "a, b"));
    scratch.muskox(&["check", "-Werror", "g.y"]).succeeded();
    scratch.write("parts/two.txt", "a,\nb c");
    let run = scratch.muskox(&["check", "g.y", "--format", "json"]);
    let error = &run.json()["diagnostics"][0];
    assert_eq!(
        (run.status, &error["file"], &error["column"]),
        (1, &"parts/more.y".into(), &19.into())
    );
    assert!(
        error["message"]
            .as_str()
            .unwrap()
            .starts_with("this sample is rejected at 2:3: expected `,`"),
        "{error}"
    );
    scratch.muskox(&["generate", "g.y"]).succeeded();
}

#[test]
fn a_grammar_without_a_lexer_takes_samples_of_tokens() {
    let scratch = Scratch::with_grammar("%sample \"s.txt\"\n%token id\n%%\ns : id | s '+' id ;");
    scratch.write("s.txt", "id + id\n");
    scratch.muskox(&["check", "g.y"]).succeeded();
    scratch.write("s.txt", "id +");
    assert_eq!(scratch.muskox(&["check", "g.y"]).status, 1);
}

#[test]
fn a_sample_that_cannot_be_parsed_is_not_passed_over() {
    for (declarations, status, words) in [
        ("%sample \"nowhere\"", 1, "cannot read nowhere"),
        ("%sample \".\"", 1, "not a plain file"),
        ("%sample \"g.y\"\n%hook { None }", 0, "`%sample` has no effect"),
    ] {
        let run =
            Scratch::with_grammar(&format!("{declarations}\n{WORDS}")).muskox(&["check", "g.y"]);
        assert!(
            run.status == status && run.stderr.contains(words) && run.stderr.contains("g.y:1:9"),
            "{run:?}"
        );
    }
}
