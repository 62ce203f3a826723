//! Where modules go, and when they are written. The places are those that LALRPOP 0.22 and 0.23 choose.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use muskox_lalrpop::Configuration;

const GRAMMARS: [&str; 3] = ["src/a", "src/x/b", "other/c"];

/// The call depends on the folder and the environment, so it runs in a process of its own.
#[test]
#[ignore = "the other tests run it"]
fn build_script() {
    let Ok(call) = env::var("CALL") else { return };
    let mut configuration = Configuration::new();
    match call.as_str() {
        "root" => muskox_lalrpop::process_root(),
        "src" => muskox_lalrpop::process_src(),
        "dot" => configuration.use_cargo_dir_conventions().set_in_dir(".").process(),
        "dir" => configuration.process_dir("src/x"),
        "file" => configuration.process_file("src/x/b.lalrpop"),
        "file to out" => configuration.set_out_dir("out").process_file("src/x/b.lalrpop"),
        "tree" => configuration.generate_in_source_tree().emit_rerun_directives(true).process(),
        _ => unreachable!(),
    }
    .unwrap();
}

fn package(release: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let manifest = format!("[dependencies]\nlalrpop-util = \"{release}\"");
    fs::write(folder.path().join("Cargo.toml"), manifest).unwrap();
    for name in GRAMMARS {
        let path = folder.path().join(name).with_extension("lalrpop");
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, r#"grammar; pub A = "a"; #[cfg(feature = "big-b")] pub B = "b";"#).unwrap();
    }
    folder
}

fn build(folder: &Path, call: &str, variables: &[&str]) -> String {
    let mut test = Command::new(env::current_exe().unwrap());
    test.args(["build_script", "--ignored", "--nocapture"]).current_dir(folder).env("CALL", call);
    test.env("CARGO_MANIFEST_DIR", folder).env("OUT_DIR", folder.join("out"));
    let output = test.envs(variables.iter().map(|name| (name, "1"))).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn modules(folder: &Path) -> Vec<String> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        match entry.path().is_dir() {
            true => found.extend(modules(&entry.path()).iter().map(|it| format!("{name}/{it}"))),
            false => found.extend(name.strip_suffix(".rs").map(str::to_owned)),
        }
    }
    found.sort();
    found
}

#[test]
fn modules_go_where_the_projects_lalrpop_puts_them() {
    for (call, older, newer) in [
        ("root", "other/c out/a out/x/b", "out/a out/other/c out/x/b"),
        ("src", "out/a out/x/b", "out/a out/x/b"),
        ("dot", "out/other/c out/src/a out/src/x/b", "out/a out/other/c out/x/b"),
        ("dir", "out/src/x/b", "out/b"),
        ("file", "src/x/b", "src/x/b"),
        ("file to out", "out/src/x/b", "out/b"),
        ("tree", "other/c src/a src/x/b", "other/c src/a src/x/b"),
    ] {
        for (release, expected) in [("0.22", older), ("0.23", newer)] {
            let folder = package(release);
            let told = build(folder.path(), call, &[]);
            assert_eq!(modules(folder.path()).join(" "), expected, "{call} in {release}");
            assert_eq!(
                told.matches("cargo:rerun-if-changed=").count(),
                if call == "tree" { 3 } else { 0 }
            );
        }
    }
}

#[test]
fn a_module_is_written_again_only_after_a_change() {
    let folder = package("0.23");
    let (grammar, module) = (folder.path().join("src/a.lalrpop"), folder.path().join("out/a.rs"));
    let rebuilt = |variables: &[&str]| {
        build(folder.path(), "src", variables);
        let text = fs::read_to_string(&module).unwrap();
        fs::write(&module, text.clone() + "// stale").unwrap();
        (!text.contains("// stale"), text.contains("BParser"))
    };
    assert_eq!([rebuilt(&[]), rebuilt(&[])], [(true, false), (false, false)]);
    assert_eq!(rebuilt(&["CARGO_FEATURE_BIG_B"]), (true, true));
    fs::write(grammar, r#"grammar; pub A = "c";"#).unwrap();
    assert_eq!(rebuilt(&["CARGO_FEATURE_BIG_B"]), (true, false));
}
