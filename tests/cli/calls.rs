//! The conventions of the command line, and calls in the manner of yacc.

use std::process::Stdio;

use pretty_assertions::assert_eq;

use crate::support::{Run, Scratch};

const GRAMMAR: &str = "%token a\n%%\ns : s a | a ;\n";

fn files(scratch: &Scratch) -> Vec<String> {
    let mut names: Vec<String> = std::fs::read_dir(scratch.path(""))
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.retain(|name| name != "g.y");
    names.sort();
    names
}

#[test]
fn yaccs_and_bisons_flags_name_their_files() {
    for (args, written) in [
        (&["g.y"][..], &["g.rs"][..]),
        (&["-dv", "g.y"], &["g.output", "g.rs"]),
        (&["-b", "y", "-g", "-t", "g.y"], &["y.gv", "y.rs"]),
        (
            &["-o", "out.rs", "--report=all", "-Wall", "-Werror", "-Dlr.type=ielr", "g.y"],
            &["out.output", "out.rs"],
        ),
        (
            &["-r", "state,solved", "-gpicture.dot", "-W", "g.y"],
            &["g.output", "g.rs", "picture.dot"],
        ),
        (&["--color", "g.y", "--report"], &["g.output", "g.rs"]),
    ] {
        let scratch = Scratch::with_grammar(GRAMMAR);
        let run = scratch.muskox(args).succeeded();
        assert_eq!(files(&scratch), written, "{args:?}");
        assert_eq!(run.stderr.contains("-d has no effect"), args[0] == "-dv");
    }
    assert!(
        Scratch::with_grammar(GRAMMAR)
            .muskox(&["-t", "g.y", "-o", "-"])
            .stdout
            .contains("pub fn trace")
    );
}

#[test]
fn the_exit_status_tells_the_kind_of_failure() {
    let scratch = Scratch::with_grammar(GRAMMAR);
    scratch.write("conflict.y", "%token a\n%%\ns : s s | a ;");
    for (args, status) in [
        (&["parse", "g.y", "--tokens", "a a"][..], 0),
        (&["parse", "g.y", "--tokens", ""], 1),
        (&["parse", "g.y", "--tokens", "a b"], 1),
        (&["parse", "g.y", "missing"], 2),
        (&["parse", "g.y"], 2),
        (&["check", "missing.y"], 2),
        (&["chek", "g.y"], 2),
        (&["generate", "g.y", "-o", "no/folder.rs"], 2),
        (&["generate", "g.y", "-o", "g.y"], 2),
        (&["generate", "conflict.y"], 1),
        (&["parse", "conflict.y", "--tokens", "a"], 0),
        (&["generate", "conflict.y", "--allow-conflicts"], 0),
        (&["explain", "type-clash"], 0),
        (&["explain", "type-crash"], 2),
    ] {
        assert_eq!(scratch.muskox(args).status, status, "{args:?}");
    }
    assert_eq!(scratch.read("g.y"), GRAMMAR);
}

#[test]
fn check_finds_a_stale_parser() {
    let scratch = Scratch::with_grammar(GRAMMAR);
    let check = || scratch.muskox(&["generate", "g.y", "--check"]).status;
    assert_eq!(check(), 1);
    scratch.muskox(&[scratch.path("g.y").to_str().unwrap()]).succeeded();
    assert_eq!(check(), 0);
    let fresh = scratch.read("g.rs");
    scratch.write("g.y", GRAMMAR.replace("s a", "a s"));
    assert_eq!((check(), scratch.read("g.rs")), (1, fresh));
}

#[test]
fn a_dash_is_standard_input_and_a_closed_pipe_is_no_fault() {
    let scratch = Scratch::with_grammar(GRAMMAR);
    let muskox = |args: &[&str], stdin: &str| {
        let mut command = scratch.command(env!("CARGO_BIN_EXE_muskox"));
        command.args(args).stdin(std::fs::File::open(scratch.path(stdin)).unwrap());
        command
    };
    scratch.write("inputs", "a a\n\na\n".repeat(20_000));
    assert!(Run::of(&mut muskox(&["-"], "g.y")).succeeded().stdout.contains("pub fn parse_tokens"));
    let verdicts =
        Run::of(&mut muskox(&["parse", "g.y", "--batch", "-", "--format", "json"], "inputs"))
            .json_lines();
    assert_eq!((verdicts.len(), &verdicts[1]["errors"][0]["expected"][0]), (60_000, &"a".into()));

    let mut child = muskox(&["parse", "g.y", "-", "--tree"], "inputs")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn colour_comes_only_when_asked_for() {
    let scratch = Scratch::with_grammar("%%\ns : nope ;");
    assert!(!scratch.muskox(&["check", "g.y"]).stderr.contains('\x1b'));
    assert!(scratch.muskox(&["check", "g.y", "--color", "always"]).stderr.contains('\x1b'));
}

#[test]
fn each_command_is_in_the_help_the_manual_page_and_the_completions() {
    let scratch = Scratch::new();
    let [help, man, bash] = [&["--help"][..], &["man"], &["completions", "bash"]]
        .map(|args| scratch.muskox(args).succeeded().stdout);
    for command in
        ["generate", "check", "report", "parse", "sets", "classify", "transform", "explain"]
    {
        assert!(
            help.contains(command)
                && man.contains(&command.to_uppercase())
                && bash.contains(command),
            "{command}"
        );
        assert!(scratch.muskox(&[command, "--help"]).stdout.contains("Examples:"), "{command}");
    }
    assert_eq!(
        scratch.muskox(&["--version"]).stdout,
        format!("muskox {}\n", env!("CARGO_PKG_VERSION"))
    );
}

/// Each row: the call, the files that it writes, and a part of what it says.
#[test]
fn options_come_in_every_form_that_bison_takes() {
    for (call, written, said) in [
        ("-vr all g.y", "g.output g.rs", ""),
        ("-vgx.gv g.y", "g.output g.rs x.gv", ""),
        ("g.y -v -v -o a.rs -o b.rs", "b.output b.rs", ""),
        ("-Ha.h g.y", "g.rs", "-H has no effect"),
        ("-dW g.y", "g.rs", "-d has no effect"),
        ("-b parse g.y", "parse.rs", ""),
        ("-p check g.y", "g.rs", "-p has no effect"),
        ("-o report g.y", "report", ""),
        ("-o -v g.y", "-v", ""),
        ("generate -b parse -- g.y", "parse.rs", ""),
        ("--output-file=o.rs --force-define=lr.type=ielr g.y", "o.rs", ""),
        ("--out o.rs --report-f r.txt --no-l g.y", "o.rs r.txt", "--no-l has no effect"),
        ("--report=sta -Wprec g.y", "g.output g.rs", ""),
        ("--html g.y", "g.html g.rs", ""),
        ("--xml -x -M a=b --file-prefix-map=a=b g.y", "g.rs", "-M has no effect"),
        ("-fcaret --color=yes --color=no g.y", "g.rs", "-f has no effect"),
        ("--color=debug --style=a.css -Tall g.y", "g.rs", "--color=debug has no effect"),
        ("-fsyntax-only g.y", "", ""),
        ("-u g.y", "", "-u has no effect"),
        ("--print-datadir", "", "has no effect"),
        ("-V g.y", "", ""),
        ("-r none g.y", "g.rs", ""),
        ("-v -r none g.y", "g.rs", ""),
        ("--symbols letters g.y", "g.rs", "--symbols has no effect"),
        ("-r all --report=none g.y", "g.rs", ""),
        ("--report= --warnings= g.y", "g.rs", ""),
        ("-Werror=empty-rule g.y", "g.rs", "-Werror=empty-rule has no effect"),
        ("-Werror -Dapi.pure g.y", "g.rs", "`api.pure` has no effect"),
    ] {
        let scratch = Scratch::with_grammar(GRAMMAR);
        let run = scratch.muskox(&call.split(' ').collect::<Vec<_>>()).succeeded();
        assert_eq!(files(&scratch).join(" "), written, "{call}");
        assert!(run.stderr.contains(said), "{call}: {}", run.stderr);
        assert_eq!(run.stderr.is_empty(), said.is_empty(), "{call}: {}", run.stderr);
    }
    for call in ["--report=bogus g.y", "-r bogus g.y", "-fbogus g.y", "g.y -p", "--ver g.y"] {
        let scratch = Scratch::with_grammar(GRAMMAR);
        let run = scratch.muskox(&call.split(' ').collect::<Vec<_>>());
        assert_eq!((run.status, files(&scratch).len()), (2, 0), "{call}");
    }
}

#[test]
fn later_warning_flags_undo_earlier_ones() {
    let scratch = Scratch::with_grammar("%token a\n%%\nused : a ;\nspare : a ;");
    for (flags, status, is_shown) in [
        ("-Werror -Wno-error", 0, true),
        ("-Wno-error -Werror", 1, true),
        ("-Werror -Wall", 1, true),
        ("-Wno-error=other -Werror", 0, true),
        ("-Werror=other -Wno-error", 1, true),
        ("-Werror -Werror=none", 0, true),
        ("-Werror -Wnone", 0, false),
        ("-Wnone -Wno-none", 0, true),
        ("-W no-useless", 0, false),
    ] {
        let run = scratch.muskox(&flags.split(' ').chain(["g.y"]).collect::<Vec<_>>());
        assert_eq!((run.status, run.stderr.contains("spare")), (status, is_shown), "{flags}");
    }
}
