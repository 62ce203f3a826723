//! A grammar in several files.

use pretty_assertions::assert_eq;

use crate::support::Scratch;
use crate::support::project::Project;

fn files(files: &[(&str, &str)]) -> Scratch {
    let scratch = Scratch::new();
    files.iter().for_each(|(name, text)| scratch.write(name, text));
    scratch
}

#[test]
fn a_fault_names_its_own_file_and_line_and_offers_no_edit_there() {
    let scratch = files(&[
        ("g.y", "%token <u8> NUMBER\r\n%include \"sub/a.y\"\r\n%%\r\ns : a NUMBR ;"),
        ("sub/a.y", "%include \"b.y\"\n%%\na : b ;"),
        ("sub/b.y", "\u{feff}// é\r\n%token <char> NUMBER\n%%\nb : /* é */ NUMBRE ;"),
    ]);
    let run = scratch.muskox(&["check", "g.y", "--format", "json"]);
    let json = run.json();
    let place = |it: &serde_json::Value| {
        let fixes = it["fixes"].as_array().unwrap().len();
        format!("{}:{}:{} {fixes}", it["file"].as_str().unwrap(), it["line"], it["column"])
    };
    let places: Vec<_> = json["diagnostics"].as_array().unwrap().iter().map(place).collect();
    let places = places.join(", ").replace('\\', "/");
    assert_eq!(places, "g.y:4:7 1, sub/b.y:2:15 0, sub/b.y:4:13 0");
    for shown in ["b.y:2:15", "2 │ %token <char> NUMBER", "g.y:1:8", "1 │ %token <u8> NUMBER"] {
        assert!(run.stderr.contains(shown), "{shown}\n{}", run.stderr);
    }
}

#[test]
fn cycles_and_unreadable_files_are_errors_at_the_directive() {
    for (included, said) in [
        ("%include \"g.y\"\n%%", "would include itself: g.y -> a.y -> g.y"),
        ("%include \"./a.y\"\n%%", "would include itself: a.y -> a.y"),
        ("%include \"none.y\"\n%%", "cannot read none.y"),
        ("%include \".\"\n%%", "not a plain file"),
        ("%include \"a\\nb\"\n%%", "has a line end"),
        ("%token T", "expected `%%`"),
        ("", "expected `%%`"),
    ] {
        let scratch = files(&[("g.y", "%%\ns : 'a' ;\n%include \"a.y\""), ("a.y", included)]);
        let run = scratch.muskox(&["check", "g.y"]);
        let is_said = run.stderr.contains(said) && run.stderr.contains("a.y:1:");
        assert!(run.status == 1 && is_said, "{run:?}");
    }
}

#[test]
fn a_fix_edits_the_main_file_or_is_not_offered() {
    let (ambiguous, plain) = ("e : e '+' e | 'n' ;\n", "s : e ';' ;\n");
    let scratch = files(&[
        ("g.y", &format!("%include \"a.y\"\n%%\n{plain}")),
        ("a.y", &format!("%%\n{ambiguous}")),
    ]);
    let json = scratch.muskox(&["check", "g.y", "--format", "json"]).json();
    let (fixes, length) = (&json["explanations"][0]["fixes"], scratch.read("g.y").len() as u64);
    assert_eq!(fixes[0]["edits"][0]["text"], "%left '+'\n");
    for edit in fixes.as_array().unwrap().iter().flat_map(|it| it["edits"].as_array().unwrap()) {
        assert!(edit["end"].as_u64().unwrap() <= length, "{edit}");
    }
    scratch.muskox(&["check", "g.y", "--fix"]).succeeded();
    assert_eq!(scratch.read("g.y"), format!("%include \"a.y\"\n%right '+'\n%%\n{plain}"));
    assert_eq!(scratch.read("a.y"), format!("%%\n{ambiguous}"));

    scratch.write("g.y", format!("%include \"a.y\"\n%%\n{plain}"));
    scratch.write("a.y", format!("%precedence '+'\n%%\n{ambiguous}"));
    assert_eq!(scratch.muskox(&["check", "g.y", "--fix"]).status, 1);
    assert_eq!(scratch.read("g.y"), format!("%include \"a.y\"\n%%\n{plain}"));
}

#[test]
fn output_names_each_file_and_replaces_none() {
    let included =
        "%token <u8> N\n%%\n\na -> u8 : N { twice($1) } ;\n%%\nfn twice(n: u8) -> u8 { 2 * n }\n";
    let scratch = files(&[
        ("d/g.y", "%include \"sub/a.y\"\n%%\ns -> u8 : a { $1 + 1 } ;"),
        ("d/sub/a.y", included),
    ]);
    let module = scratch.muskox(&["d/g.y", "-o", "-"]).succeeded().stdout;
    for comment in ["// g.y:3: $1 + 1", "// sub/a.y:4: twice($1)", "{ 2 * n } // sub/a.y:6"] {
        assert!(module.contains(comment), "{comment}");
    }
    for command in ["generate", "report", "transform"] {
        assert_eq!(scratch.muskox(&[command, "d/g.y", "-o", "d/sub/a.y"]).status, 2);
    }
    assert_eq!(scratch.read("d/sub/a.y"), included);
    scratch.muskox(&["transform", "d/g.y", "-o", "one.y"]).succeeded();
    assert!(scratch.muskox(&["one.y", "-o", "-"]).succeeded().stdout.contains("fn twice"));
}

#[test]
fn a_build_script_watches_each_file_and_follows_the_features() {
    let project = Project::new("included", "2024", true);
    project.write("Cargo.toml", project.read("Cargo.toml") + "[features]\nbig-one = []\n");
    project.write("build.rs", r#"fn main() { muskox::build("src/g.y"); }"#);
    project.write("src/g.y", "%include \"a.y\"\n%%\ns -> u8 : a ;");
    project.write(
        "src/main.rs",
        r#"muskox_runtime::include_parser!(g); fn main() { print!("{}", g::parse_tokens([]).unwrap()); }"#,
    );
    for value in [1, 2] {
        let small = format!("#[cfg(not(feature = \"big-one\"))] {{ {value} }}");
        project.write(
            "src/a.y",
            format!("%%\na -> u8 : {small} | #[cfg(feature = \"big-one\")] {{ 9 }} ;"),
        );
        assert_eq!(project.cargo(&["run"]).succeeded().stdout, value.to_string());
    }
    assert_eq!(project.cargo(&["run", "--features", "big-one"]).succeeded().stdout, "9");
}
