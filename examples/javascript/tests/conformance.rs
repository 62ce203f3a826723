//! The grammar against `test262-parser-tests`, and against Node.js on real packages.

use std::collections::BTreeMap;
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

/// Why an invalid program is accepted.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Reason {
    /// One grammar reads scripts, modules and CommonJS, and Node.js accepts it as one of them.
    OtherKindOfProgram,
    /// The specification calls it an early error, and leaves it to checks after parsing.
    EarlyError,
}

/// Node.js's message for `path` as a program of this `kind`, unless it accepts it.
fn node_error(path: &Path, kind: &str) -> Option<String> {
    let mut node = Command::new("node");
    node.args(["--check", "--input-type", kind]).stdin(fs::File::open(path).unwrap());
    let output = node.output().unwrap();
    (!output.status.success()).then(|| String::from_utf8_lossy(&output.stderr).into_owned())
}

fn reason(path: &Path) -> Option<Reason> {
    let text = fs::read_to_string(path).unwrap();
    let [Some(script), Some(module)] = ["commonjs", "module"].map(|it| node_error(path, it)) else {
        return Some(Reason::OtherKindOfProgram);
    };
    let early = [
        "Octal",
        "in strict mode",
        "Invalid Unicode escape",
        "Invalid regular expression",
        "is not defined in module",
        "lexically bound name",
    ];
    // A reserved word as a name, and an escape that makes no letter, are early errors too.
    let is_early = early.iter().any(|part| script.contains(part) || module.contains(part))
        || ["await", "\\u", "export {"].iter().any(|part| text.contains(part));
    is_early.then_some(Reason::EarlyError)
}

#[test]
fn the_invalid_cases_are_rejected_but_for_known_reasons() {
    let cases = scripts(&packages().join("test262-parser-tests/fail"));
    let mut counts = BTreeMap::new();
    for case in cases.iter().filter(|case| error_in(case).is_none()) {
        let reason = reason(case).unwrap_or_else(|| panic!("{} is accepted", case.display()));
        *counts.entry(reason).or_insert(0) += 1;
    }
    assert_eq!(cases.len(), 731);
    assert!(counts.values().sum::<usize>() <= 77, "{counts:?}");
    println!("{counts:?}");
}

#[test]
fn a_line_break_or_a_bracket_decides_what_a_word_is() {
    for (text, is_valid) in [
        ("async (a) => b", true),
        ("async\n(a) => b", false),
        ("async\nfunction f() {}", true),
        ("let\n[x] = y", true),
        ("let [x]", false),
        ("a = let[0]", true),
        ("for (let.a in b);", true),
        ("for (let.a of b);", false),
        ("yield / 2", true),
        ("function* g() { yield /2/; function f() { var yield } }", true),
        ("function* g() { (function () { yield 1 }) }", false),
    ] {
        assert_eq!(javascript::parse(text).is_ok(), is_valid, "{text}");
    }
}

#[test]
fn real_packages_are_accepted_where_node_accepts_them() {
    let mut files = scripts(packages());
    files.retain(|file| !file.to_str().unwrap().contains("test262"));
    assert!(files.len() > 1000);
    for (file, error) in files.iter().filter_map(|file| Some((file, error_in(file)?))) {
        for kind in ["commonjs", "module"] {
            assert!(node_error(file, kind).is_some(), "Node.js accepts {error}");
        }
    }
}
