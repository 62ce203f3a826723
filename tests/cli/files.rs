//! What commands do to files and to the terminal: nothing of the user's is lost or obeyed.

use std::fs;
use std::time::{Duration, SystemTime};

use pretty_assertions::assert_eq;

use crate::support::Scratch;

const GRAMMAR: &str = "%token a\n%%\ns : s a | a ;\n";

#[test]
fn a_file_that_muskox_names_is_replaced_only_if_muskox_wrote_it() {
    for (flags, file, naming) in [
        (&[][..], "g.rs", "-og.rs"),
        (&["-b", "y"], "y.rs", "-oy.rs"),
        (&["-v"], "g.output", "--report-file=g.output"),
        (&["-g"], "g.gv", "--graph=g.gv"),
        (&["--html"], "g.html", "--html=g.html"),
    ] {
        let scratch = Scratch::with_grammar(GRAMMAR);
        let call = [flags, &["g.y"]].concat();
        scratch.write(file, "pub fn mine() {}\n");
        let refused = scratch.muskox(&call);
        assert!(refused.stderr.contains("a file that Muskox did not write"), "{refused:?}");
        assert_eq!((refused.status, scratch.read(file).as_str()), (2, "pub fn mine() {}\n"));
        assert_eq!(fs::read_dir(scratch.path("")).unwrap().count(), 2, "nothing is written");

        scratch.muskox(&[&call[..], &[naming]].concat()).succeeded();
        let own = scratch.read(file);
        scratch.write("g.y", GRAMMAR.replace("s a", "a s"));
        scratch.muskox(&call).succeeded();
        assert_ne!(scratch.read(file), own);
    }
}

#[test]
fn no_output_replaces_the_grammar_or_another_output() {
    let scratch = Scratch::with_grammar(GRAMMAR);
    for call in [
        "g.y -o ./g.y",
        "g.y --report-file g.y",
        "report g.y -o g.y",
        "g.y -o x.output -v",
        "g.y -gx --report-file=./x",
    ] {
        let run = scratch.muskox(&call.split(' ').collect::<Vec<_>>());
        assert!(run.status == 2 && run.stderr.contains("would overwrite"), "{call}: {run:?}");
        assert_eq!(scratch.read("g.y"), GRAMMAR);
    }
}

#[cfg(unix)]
#[test]
fn a_link_is_written_through_even_if_it_dangles() {
    let scratch = Scratch::with_grammar(GRAMMAR);
    fs::create_dir(scratch.path("gen")).unwrap();
    std::os::unix::fs::symlink("gen/real.rs", scratch.path("out.rs")).unwrap();
    scratch.muskox(&["g.y", "-o", "out.rs"]).succeeded();
    assert!(scratch.path("out.rs").is_symlink());
    assert!(scratch.read("gen/real.rs").contains("parse_tokens"));
}

#[test]
fn an_unchanged_parser_becomes_newer_than_its_grammar_as_make_needs() {
    let scratch = Scratch::with_grammar(GRAMMAR);
    let date = |name| fs::metadata(scratch.path(name)).unwrap().modified().unwrap();
    scratch.muskox(&["g.y"]).succeeded();
    let parser = fs::File::options().write(true).open(scratch.path("g.rs")).unwrap();
    parser.set_modified(SystemTime::now() - Duration::from_secs(3600)).unwrap();
    scratch.muskox(&["g.y"]).succeeded();
    assert!(date("g.rs") >= date("g.y"));
}

#[cfg(unix)]
#[test]
fn control_characters_reach_the_terminal_escaped() {
    let scratch = Scratch::with_grammar("%skip / /\n%%\ns : 'a' ;");
    scratch.write("in", "\x1b[31mfoo");
    scratch.write("\x1b[31m.y", "%%\ns : 'a' ;");
    scratch.write("line.y", "%%\ns : nope /* \x1b[31m */ ;");
    for args in [
        &["parse", "g.y", "in"][..],
        &["check", "\x1b[31m.y"],
        &["check", "line.y"],
        &["check", "\x1b[31mmissing.y"],
        &["check", "g.y", "--method", "\x1b[31m"],
        &["check", "g.y", "-W\x1b[31m"],
    ] {
        let run = scratch.muskox(args);
        let said = run.stdout + &run.stderr;
        assert!(!said.contains('\x1b') && !said.is_empty(), "{args:?}: {said}");
    }
}

#[test]
fn json_has_escapes_for_the_control_characters_that_it_could_hold_raw() {
    let scratch = Scratch::with_grammar("%token T /.+/\n%%\ns : T ;");
    scratch.write("in", "\u{9b}31m\x7f");
    let run = scratch.muskox(&["parse", "g.y", "in", "--tree", "--format", "json"]).succeeded();
    assert!(!run.stdout.trim_end().contains(char::is_control), "{}", run.stdout);
    assert_eq!(run.json()["tree"][0]["text"], "\u{9b}31m\x7f");
}
