//! Real grammars keep their automata and their comments under `muskox fmt`.

use std::fs;

use crate::support::editing::{hold_formatter, hold_queries};
use crate::support::{Run, Scratch, files_in, shared};

#[test]
fn every_shared_grammar_formats_to_the_same_automaton() {
    for path in files_in(&shared("grammars"), "y") {
        let (scratch, bytes) = (Scratch::new(), fs::read(&path).unwrap());
        hold_formatter(&bytes);
        scratch.write("g.y", &bytes);
        let report = || {
            let text = scratch.muskox(&["report", "g.y", "--format", "json"]).succeeded().stdout;
            // The diagnostics come last, and have lines and columns.
            let (automaton, _) = text.rsplit_once("\"diagnostics\"").unwrap();
            assert!(automaton.contains("\"goto\""));
            automaton.to_owned()
        };
        let bison =
            || Run::of(scratch.command("bison").args(["-Wnone", "-fsyntax-only", "g.y"])).status;
        let before = (report(), (bytes.len() < 100_000).then(bison));
        scratch.muskox(&["fmt", "g.y"]).succeeded();
        assert!(before == (report(), before.1.map(|_| bison())), "{}", path.display());
    }
}

#[test]
fn the_editor_reads_real_grammars() {
    for name in ["bison", "jq", "perl", "promql_go", "som"] {
        let text = fs::read_to_string(shared(&format!("grammars/{name}.y"))).unwrap();
        hold_queries(&text, text.len() / 60);
    }
}
