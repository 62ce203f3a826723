//! The grammar against `test262-parser-tests`, and against Node.js on real packages.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use javascript_outline::javascript;

/// The folder of the packages that `package.json` beside this file names. They are installed once.
fn packages() -> &'static Path {
    static FOLDER: OnceLock<PathBuf> = OnceLock::new();
    FOLDER.get_or_init(|| {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("javascript");
        fs::create_dir_all(&folder).unwrap();
        fs::write(folder.join("package.json"), include_str!("package.json")).unwrap();
        let mut npm = Command::new("npm");
        npm.args(["install", "--silent", "--ignore-scripts", "--no-audit"]).current_dir(&folder);
        assert!(npm.status().expect("these tests need Node.js and npm").success());
        folder.join("node_modules")
    })
}

fn scripts(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        match path.extension().and_then(|it| it.to_str()) {
            _ if path.is_dir() => found.extend(scripts(&path)),
            Some("js" | "mjs" | "cjs") => found.push(path),
            _ => {}
        }
    }
    found.sort();
    found
}

fn error_in(path: &Path) -> Option<String> {
    let text = fs::read_to_string(path).unwrap();
    let error = javascript::parse(&text).err()?;
    Some(format!("{}:{}: {error}", path.display(), error.line_column(&text).0))
}

#[test]
fn the_valid_cases_of_test262_are_accepted() {
    let cases = scripts(&packages().join("test262-parser-tests/pass"));
    assert!(cases.len() > 1900);
    assert_eq!(Vec::from_iter(cases.iter().filter_map(|case| error_in(case))), [""; 0]);
}

/// Whether an invalid program is so for a reason that the grammar does not look for.
fn is_beyond_the_grammar(path: &Path, text: &str) -> bool {
    // These depend on the kind of function or of program, or on strict mode.
    let context = ["yield", "await", "use strict", "return", "import ", "export "];
    // Early errors: escapes that make no letter, the inside of a regular expression, a name bound twice,
    // `let` as a name, and what browsers allow nevertheless.
    let early = ["\\u", "`\\", "/u", "let", "func() = 4", "x=1 in"];
    // These have become valid since the cases were written.
    let newer = ["\\8", "\\9", "\u{2028}')", "\u{2029}')", "(class {a"];
    path.to_str().unwrap().ends_with(".module.js")
        || [&context[..], &early, &newer].concat().iter().any(|part| text.contains(part))
}

#[test]
fn the_invalid_cases_are_rejected_but_for_early_errors_and_context() {
    let cases = scripts(&packages().join("test262-parser-tests/fail"));
    let accepted: Vec<&PathBuf> = cases.iter().filter(|case| error_in(case).is_none()).collect();
    println!("{} of {} are rejected", cases.len() - accepted.len(), cases.len());
    assert!(cases.len() - accepted.len() >= 610);
    for case in accepted {
        let text = fs::read_to_string(case).unwrap();
        assert!(is_beyond_the_grammar(case, &text), "{} is accepted: {text}", case.display());
    }
}

#[test]
fn real_packages_are_accepted_where_node_accepts_them() {
    let mut files = scripts(packages());
    files.retain(|file| !file.to_str().unwrap().contains("test262"));
    assert!(files.len() > 1000);
    for (file, error) in files.iter().filter_map(|file| Some((file, error_in(file)?))) {
        for kind in ["commonjs", "module"] {
            let mut node = Command::new("node");
            node.args(["--check", "--input-type", kind]).stdin(fs::File::open(file).unwrap());
            assert!(!node.output().unwrap().status.success(), "Node.js accepts {error}");
        }
    }
}
