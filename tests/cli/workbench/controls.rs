//! No control character of a user's text reaches standard output.

use crate::support::Scratch;

#[test]
#[cfg(unix)]
fn text_outputs_escape_control_characters() {
    let scratch = Scratch::with_grammar(
        "%token <Vec<\x1bu8>> WORD /[a-z\\x1b]+/ \"\x1b[2J\"\n%skip / /\n%%\n\
         s : s s | WORD { \"\x1b[0m\"; } | '\x07' | \"\u{202e}\u{9b}\" ;\n",
    );
    scratch.write("in\x1b[1m", "a\x1bb \x07 \u{202e}\u{9b}");
    for call in [
        "sets",
        "sets --format markdown",
        "sets --format csv",
        "classify",
        "report --show all",
        "report --format markdown --show all",
        "report --format csv",
        "report --format dot",
        "report --method descent",
        "transform --remove-left-recursion --steps",
        "transform",
        "parse in\x1b[1m --trace --tree --derivation leftmost",
        "parse in\x1b[1m --format dot",
    ] {
        let mut args: Vec<&str> = call.split(' ').collect();
        args.insert(1, "g.y");
        let printed = scratch.muskox(&args).succeeded().stdout;
        let is_raw = |c: char| (c.is_control() && c != '\n') || c == '\u{202e}';
        assert!(!printed.is_empty() && !printed.contains(is_raw), "{call:?}: {printed:?}");
    }
}
