//! What the server does with other files than the one that is edited.

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use super::client::{Editor, edited, place};
use crate::support::Scratch;
use crate::support::project::Project;

const PART: &str = "%%\nsum : NUM | sum '+' NUM ;\n";
const MAIN: &str = "%token NUM\n%include \"the parts/sum.y\"\n%%\nall : sum ;\n";
const OTHER: &str = "%token NUM\n%include \"../the parts/sum.y\"\n%%\nother : '(' sum ')' ;\n";

#[test]
fn an_included_file_is_part_of_the_grammars_that_include_it() {
    let folder = Scratch::new();
    let files = [("the parts/sum.y", PART), ("main.y", MAIN), ("elsewhere/other.y", OTHER)];
    files.iter().for_each(|(name, text)| folder.write(name, text));
    let mut editor = Editor::start(&folder);
    editor.open("main.y", MAIN);
    assert_eq!(editor.diagnostics("main.y"), [Value::Null; 0]);
    for position in [(3, 7), (1, 12)] {
        assert_eq!(
            editor.query("definition", "main.y", position, json!({}))[0]["uri"],
            editor.uri(files[0].0)
        );
    }
    let renamed = editor.query("rename", "main.y", (3, 7), json!({ "newName": "total" }));
    for (name, text) in files {
        assert_eq!(
            edited(text, &renamed["changes"][editor.uri(name)]),
            text.replace("sum ", "total ")
        );
    }
    assert_eq!(
        editor.query("rename", "main.y", (3, 7), json!({ "newName": "other" }))["code"],
        -32803
    );

    // `NUM` is declared only by the others, and the edit is not saved.
    editor.open(files[0].0, PART);
    assert_eq!(editor.diagnostics(files[0].0), [Value::Null; 0]);
    editor.type_in(files[0].0, (1, 0, 3), "sun");
    while editor.diagnostics("main.y").is_empty() {}
    editor.tell("didClose", files[0].0);
    while !editor.diagnostics("main.y").is_empty() {}
}

#[test]
fn a_file_that_another_program_changes_is_read_again() {
    let folder = Scratch::new();
    let mut editor = Editor::start(&folder);
    editor.open("main.y", MAIN);
    assert_eq!(editor.diagnostics("main.y")[0]["code"], "include");
    folder.write("the parts/sum.y", PART.replace("| sum", "| nothing"));
    assert_eq!(place(&editor.diagnostics("the parts/sum.y")[0]["range"]), (1, 12, 19));
    editor.tell("didClose", "main.y");
    assert_eq!(editor.diagnostics("the parts/sum.y"), [Value::Null; 0]);
}

#[test]
fn samples_are_parsed_at_each_edit() {
    let folder = Scratch::new();
    folder.write("in.txt", "a,\r\né; b");
    let mut editor = Editor::start(&folder);
    editor.open("g.y", "%sample \"in.txt\"\n%skip /\\s+/\n%%\ns : /\\w/ | s (',' | ';') /\\w/ ;");
    assert_eq!(editor.diagnostics("g.y"), [Value::Null; 0]);
    editor.type_in("g.y", (3, 21, 22), ":");
    let summary = editor.diagnostics("g.y").remove(0);
    assert_eq!(
        (place(&summary["range"]), &summary["relatedInformation"][0]["location"]["uri"]),
        ((0, 8, 16), &json!(editor.uri("in.txt")))
    );
    assert_eq!(place(&editor.diagnostics("in.txt")[0]["range"]), (1, 1, 2));
    folder.write("in.txt", "a : b");
    assert_eq!((editor.diagnostics("in.txt"), editor.diagnostics("g.y")), (Vec::new(), Vec::new()));
}

#[test]
fn rustc_is_asked_only_where_that_is_allowed_and_its_errors_are_put_in_the_grammar() {
    let grammar = "%token <i64> N /[0-9]/ { $text.parse()? }\n%%\ns -> i64\n  : N\n  | s '+' N  { /* é */ $1 + $N.nothing() }\n  | s '-' N {\n      let x: bool = $3;\n      $1\n    }\n  ;\n";
    let project = Project::new("edited", "2024", true);
    project.write("build.rs", "fn main() { muskox::build(\"src/g.y\"); }");
    project.write("src/lib.rs", "muskox_runtime::include_parser!(g);\npub fn own() -> u8 { true }");
    project.write("src/g.y", grammar);
    let lock = project.read("Cargo.lock");
    for is_allowed in [false, true] {
        let mut editor = Editor::with(
            &project,
            json!({ "initializationOptions": { "cargoCheck": is_allowed } }),
        );
        editor.open("src/g.y", grammar);
        assert_eq!(editor.diagnostics("src/g.y"), [Value::Null; 0]);
        // The lock is the workspace's, which Cargo would have cut down.
        assert_eq!(project.read("Cargo.lock"), lock);
        editor.tell("didSave", "src/g.y");
        if !is_allowed {
            editor.type_in("src/g.y", (0, 0, 0), "\n");
            assert_eq!(editor.diagnostics("src/g.y"), [Value::Null; 0]);
            continue;
        }
        let found = |list: Vec<Value>| {
            list.iter().map(|it| (it["code"].to_string(), place(&it["range"]))).collect::<Vec<_>>()
        };
        let (method, types) = ("\"E0599\"".to_owned(), "\"E0308\"".to_owned());
        assert_eq!(
            found(editor.diagnostics("src/g.y")),
            [(method.clone(), (4, 31, 38)), (types.clone(), (6, 20, 22))]
        );
        editor.type_in("src/g.y", (4, 33, 34), "\n");
        assert_eq!(found(editor.diagnostics("src/g.y")), [(types, (7, 20, 22))]);
    }
}

#[test]
fn an_error_in_a_generated_line_is_put_at_its_cause() {
    let project = Project::new("causes", "2024", true);
    project.write("build.rs", "fn main() { muskox::build(\"src/g.y\"); }");
    project.write("src/lib.rs", "muskox_runtime::include_parser!(g);");
    let mut editor =
        Editor::with(&project, json!({ "initializationOptions": { "cargoCheck": true } }));
    for (rules, expected) in [
        ("s -> usize\n  : 'a'  { 1; }\n  | 'b'  { }\n  ;", vec![(3, 12, 13), (4, 2, 12)]),
        ("s -> Vec<u8> : t  { todo!() } ;\nt -> Vec : 'a'  { todo!() } ;", vec![(3, 5, 8)]),
    ] {
        let grammar = format!("%parse-param {{n: &mut usize}}\n%%\n{rules}");
        project.write("src/g.y", &grammar);
        editor.open("src/g.y", &grammar);
        editor.tell("didSave", "src/g.y");
        let errors =
            std::iter::repeat_with(|| editor.diagnostics("src/g.y")).find(|it| !it.is_empty());
        assert_eq!(
            errors.unwrap().iter().map(|it| place(&it["range"])).collect::<Vec<_>>(),
            expected
        );
        editor.tell("didClose", "src/g.y");
    }
}

#[test]
fn a_rename_reads_the_closed_files_as_they_are_now() {
    let folder = Scratch::new();
    folder.write("the parts/sum.y", PART);
    let mut editor = Editor::start(&folder);
    editor.open("main.y", MAIN);
    editor.diagnostics("main.y");
    let files =
        [("the parts/sum.y", format!("// Moved down.\n{PART}")), ("new/other.y", OTHER.to_owned())];
    files.iter().for_each(|(name, text)| folder.write(name, text));
    let renamed = editor.query("rename", "main.y", (3, 7), json!({ "newName": "total" }));
    for (name, text) in files {
        assert_eq!(
            edited(&text, &renamed["changes"][editor.uri(name)]),
            text.replace("sum ", "total ")
        );
    }
}
