//! Lossless trees from the command line, and the promises that typed views rest on.

use muskox::analysis::{Goal, Purpose, Request, analyse};
use muskox::cst::{Count, OTHER_LEAVES, Schema};
use muskox::diagnostic::Diagnostics;
use muskox::source::{Source, Span};
use muskox_runtime::cst::{Node, Role};
use muskox_runtime::format_2::many;
use muskox_tools::run::{Engine, Input, LrEngine, ParseOptions, RawKind, Recover, Speller};
use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::support::Scratch;
use crate::support::random::{Random, TOKENS};

/// Nodes as `kind(...)`, and tokens by their kinds.
fn shape(rules: &str, tokens: &str) -> String {
    let scratch = Scratch::with_grammar(&format!("%token N\n%%\n{rules}"));
    let run = scratch.muskox(&["parse", "g.y", "--cst", "--format", "json", "--tokens", tokens]);
    let (mut text, mut open) = (String::new(), 0);
    for node in run.succeeded().json()["cst"].as_array().unwrap() {
        let depth = node["depth"].as_u64().unwrap() as usize;
        text += &")".repeat(open - depth);
        let kind = node["kind"].as_str().unwrap().trim_matches('\'');
        open = depth + usize::from(node["role"] == "node");
        match node["role"].as_str().unwrap() {
            "node" => text += &format!(" {kind}("),
            "token" => text += &format!(" {kind}"),
            _ => {}
        }
    }
    (text + &")".repeat(open)).replace("( ", "(").trim().to_owned()
}

#[test]
fn a_list_is_flat_however_it_is_written_and_an_operator_nests() {
    for (rule, tokens, inner) in [
        ("l : %empty | l N ;", "N N", "N N"),
        ("l : N | N l ;", "N N N", "N N N"),
        ("l : N | l ',' N ;", "N , N , N", "N , N , N"),
        ("l : N ';' { } l | %empty ;", "N ; N ;", "N ; N ;"),
        ("l : terms ;\nterms : N | terms '+' N ;", "N + N + N", "l(N + N + N)"),
        ("l : l '+' N | N ;", "N + N + N", "l(l(l(N) + N) + N)"),
        ("l : N | l '.' N | l '!' ;", "N . N !", "l(l(l(N) . N) !)"),
        ("l : N | l '.' N | l '.' '*' ;", "N . *", "l(l(N) . *)"),
        ("l : N | l ',' N %node pair ;", "N , N", "pair(l(N) , N)"),
        ("%hide l ;\nl : l '+' N | N ;", "N + N", "N + N"),
    ] {
        let rules = format!("s : '[' l ']' ;\n{rule}");
        assert_eq!(shape(&rules, &format!("[ {tokens} ]")), format!("s([ {inner} ])"), "{rule}");
    }
}

#[test]
fn inlining_for_a_conflict_does_not_change_the_tree() {
    let rules = "s : '[' l ']' EXTRA ;\nl : a? b? | '!'? c ;\na : 'a' ;\nb : 'b' ;\nc : 'c' ;";
    let inlined = rules.replace("EXTRA", "| '[' 'a' '?' | '[' 'c' '?'");
    for (tokens, inner) in [("", "l()"), ("a", "l(a(a))"), ("c", "c(c)"), ("! c", "l(! c(c))")] {
        for rules in [&rules.replace("EXTRA", ""), &inlined] {
            assert_eq!(shape(rules, &format!("[ {tokens} ]")), format!("s([ {inner} ])"));
        }
    }
}

/// The exit status, and each entry of the tree of `file` as its kind and its span.
fn spans(grammar: &str, file: &[u8], flags: &[&str]) -> (i32, String) {
    let scratch = Scratch::with_grammar(grammar);
    scratch.write("in", file);
    let run =
        scratch.muskox(&[&["parse", "g.y", "--cst", "--format=json"], flags, &["in"]].concat());
    let lines = run.json_lines();
    let rows = lines.iter().flat_map(|line| line["cst"].as_array().unwrap());
    let row =
        |it: &Value| format!("{} {}..{}", it["kind"].as_str().unwrap(), it["start"], it["end"]);
    (run.status, rows.map(row).collect::<Vec<_>>().join(", "))
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

#[test]
fn offsets_are_those_of_the_file() {
    let grammar = "%token N /[0-9]/\n%skip / |\\n|#[^\\r\\n]*/\n%%\ns : N ';' ;";
    let scratch = Scratch::with_grammar(grammar);
    scratch.write("in", b"\xef\xbb\xbf1\xe8\r\n#\xe9\n");
    let run = scratch.muskox(&["parse", "g.y", "in", "--cst", "--format", "json"]);
    let row = |it: &Value| json!([it["kind"], it["role"], it["start"], it["end"], it["depth"]]);
    assert_eq!(
        Value::from_iter(run.json()["cst"].as_array().unwrap().iter().map(row)),
        json!([
            ["s", "node", 0, 10, 0],
            ["$whitespace", "trivia", 0, 3, 1],
            ["N", "token", 3, 4, 1],
            ["error", "error", 4, 5, 1],
            ["$invalid", "token", 4, 5, 2],
            ["';'", "missing", 5, 5, 1],
            ["$whitespace", "trivia", 5, 7, 1],
            ["$comment", "trivia", 7, 9, 1],
            ["$whitespace", "trivia", 9, 10, 1],
        ])
    );
    assert_eq!(run.status, 1);
}

#[test]
fn utf16_is_decoded_and_keeps_its_offsets() {
    let tree = "s 0..20, $whitespace 0..2, W 2..8, $whitespace 8..12, W 12..18, ';' 18..20";
    for skip in ["\\s", "\\n"] {
        let grammar = format!("%token W /[a-zé𝄞]+/\n%skip /{skip}/\n%%\ns : W W ';' ;");
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_eq!(spans(&grammar, &utf16("\u{feff}é𝄞\r\nabc;", order), &[]), (0, tree.into()));
            let unmarked = "s 0..12, W 0..4, $whitespace 4..8, W 8..10, ';' 10..12";
            assert_eq!(spans(&grammar, &utf16("ab\r\nc;", order), &[]), (0, unmarked.into()));
        }
    }
    let scratch = Scratch::with_grammar("%token E /é/\n%%\ns : E \"\\r\\n\" ;");
    scratch.write("in", utf16("\u{feff}é\r\n", u16::to_le_bytes));
    let outline = scratch.muskox(&["parse", "g.y", "in", "--cst"]).succeeded().stdout;
    assert!(outline.contains("  E 2..4 \"é\"\n  \"\\r\\n\" 4..8 \"\\r\\n\"\n"), "{outline}");
}

#[test]
fn a_file_of_tokens_keeps_its_offsets_too() {
    let (grammar, file) = ("%token N\n%%\ns : N+ ;", utf16("\u{feff}N\r\nN", u16::to_le_bytes));
    let whole = "s 0..10, $whitespace 0..2, N 2..4, $whitespace 4..8, N 8..10";
    assert_eq!(spans(grammar, &file, &[]), (0, whole.into()));
    let lines = "s 2..8, N 2..4, $whitespace 4..8, s 8..10, N 8..10";
    assert_eq!(spans(grammar, &file, &["--batch"]), (0, lines.into()));
}

#[test]
fn what_cannot_be_combined_is_refused_by_name() {
    for (grammar, flags, message) in [
        ("%%\ns : 'a' ;", "generate --method=descent", "which a recursive-descent parser lacks"),
        ("%%\ns : 'a' ;", "generate --tree", "cannot be used with"),
        ("%%\ns : 'a' ;", "parse --tokens=a --method=ll1", "needs an LR method"),
        ("%define lexer.stream\n%skip / /\n%%\ns : 'a' ;", "generate", "cannot come in pieces"),
        (
            "%hide t\n%%\ns : t ;\nt : 'a' %node x ;",
            "generate",
            "leaves no node that this could name",
        ),
        ("%hide tt\n%%\ns : 'a' ;", "generate", "`%hide` takes a rule"),
    ] {
        let call: Vec<&str> = flags.split(' ').chain(["g.y", "--cst"]).collect();
        let run = Scratch::with_grammar(grammar).muskox(&call);
        assert!(run.status != 0 && run.stderr.contains(message), "{flags}: {}", run.stderr);
    }
}

/// The variants of `SyntaxKind`, and the notes about names.
fn kinds(grammar: &str) -> (Vec<String>, Vec<String>) {
    let call = ["generate", "g.y", "--cst", "--allow-conflicts", "-o", "-"];
    let run = Scratch::with_grammar(grammar).muskox(&call).succeeded();
    let body =
        run.stdout.split("pub enum SyntaxKind {").nth(1).unwrap().split("\n}").next().unwrap();
    let variants = body.lines().filter_map(|line| line.trim().strip_suffix(','));
    let notes = run.stderr.lines().filter_map(|line| line.strip_prefix("note[name-taken]: "));
    (variants.map(str::to_owned).collect(), notes.map(str::to_owned).collect())
}

#[test]
fn alternatives_are_told_apart_by_their_words_in_any_order() {
    let mut alternatives = vec![
        ("N", "EN"),
        ("e '-' e", "EMinus"),
        ("'-' e", "EMinusPrefix"),
        ("e ('*' | '/') e", "EOperatorStar"),
        ("e ('<' | '>') e", "EOperatorLt"),
        ("IF '(' e ')' b", "ELParen"),
        ("IF '(' e ')' b ELSE b", "ELParenElse"),
        ("'[' N ':' ']'", "ELBracketN"),
        ("'[' ':' N ']'", "ELBracketColon"),
        ("YIELD", "EYield"),
    ];
    for _ in 0..2 {
        alternatives.reverse();
        let rules = Vec::from_iter(alternatives.iter().map(|it| it.0)).join(" | ");
        let (kinds, notes) = kinds(&format!(
            "%token N IF ELSE YIELD \"'yield'\"\n%%\ne : {rules} ;\nb : '{{' '}}' ;"
        ));
        let own = Vec::from_iter(kinds.iter().skip_while(|&it| it != "Comment").skip(1));
        let wanted = Vec::from_iter(alternatives.iter().map(|it| it.1).chain(["B"]));
        assert_eq!(own, wanted);
        assert!(notes.is_empty(), "{notes:?}");
    }
}

#[test]
fn the_kind_of_a_literal_does_not_depend_on_the_rules() {
    for rule in ["case", "arm"] {
        let (kinds, notes) = kinds(&format!("%token N\n%%\n{rule} : \"case\" N ':' ;"));
        assert_eq!(kinds[..5], ["EndOfInput", "Error", "N", "CaseToken", "ColonToken"]);
        assert!(notes.is_empty(), "{notes:?}");
    }
}

#[test]
fn a_name_that_gives_way_has_a_note_until_the_author_chooses_one() {
    for (clash, note, chosen) in [
        (
            "%token Word\n%%\nword : Word '!' ;",
            "`Word` is taken, so the kind of this token is `WordToken`",
            "%token Word\n%%\nword : Word '!' %node shout ;",
        ),
        (
            "%%\ns : 'a' \"A\"[big] ;",
            "`AToken` is taken, so the kind of this token is `AToken_2`",
            "%token BIG \"A\"\n%%\ns : 'a' \"A\"[big] ;",
        ),
        (
            "%%\ncomment : '#' '!' ;",
            "`Comment` is taken, so the view of this rule is `CommentNode`",
            "%%\nremark : '#' '!' ;",
        ),
        (
            "%%\ns : 'a' '!' | s_a '?' | 'b' ;\ns_a : 'c' ;",
            "`SA` is taken, so this node is `SA_2`",
            "%%\ns : 'a' '!' %node shout | s_a '?' | 'b' ;\ns_a : 'c' ;",
        ),
        (
            "%token TEXT\n%%\ns : TEXT '!' ;",
            "`text` is taken, so an accessor of `S` is `text_`",
            "%token TEXT\n%%\ns : TEXT[words] '!' ;",
        ),
        (
            "%token N M\n%%\ns : N M[n] ;",
            "`n` is taken, so an accessor of `S` is `n_2`",
            "%token N M\n%%\ns : N[first] M[n] ;",
        ),
    ] {
        assert_eq!(kinds(clash).1, [note]);
        assert_eq!(kinds(chosen).1, [""; 0], "{chosen}");
        assert_eq!(kinds(&format!("%allow name-taken\n{clash}")).1, [""; 0]);
    }
}

/// A grammar with labels, groups, repetitions and names, in which most rules are no lists.
fn random_grammar(random: &mut Random) -> String {
    fn alternative(random: &mut Random, depth: usize) -> String {
        let length = *random.pick(&[0, 1, 1, 1, 2, 2, 3]);
        let elements = (0..length).map(|_| {
            let base = match random.below(12) {
                0 if depth < 2 => {
                    format!(
                        "({} | {})",
                        alternative(random, depth + 1),
                        alternative(random, depth + 1)
                    )
                }
                1 => format!("separated_nonempty_list(',', {})", random.pick(&["a", "A"])),
                2 => "error".to_owned(),
                0..7 => random.pick(&["a", "b", "c", "d", "','"]).to_string(),
                _ => random.pick(&["S", "A", "B", "C", "I"]).to_string(),
            };
            base + *random.pick(&["", "", "", "", "?", "*"])
                + *random.pick(&["", "", "", "[x]", "[y]"])
        });
        elements.collect::<Vec<_>>().join(" ")
    }
    let hidden = random.pick(&["", "%hide C", "%hide B C", "%hide S"]);
    let mut text = format!("%glr-parser\n%token a b c d\n{hidden}\n%%\n");
    for lhs in ["S", "A", "B", "C"] {
        let names: &[&str] = if lhs == "A" { &["", "", "%node n", "%node m"] } else { &[""] };
        let all =
            (0..1 + random.below(3)).map(|_| alternative(random, 0) + " " + *random.pick(names));
        text += &format!("{lhs} : {} ;\n", all.collect::<Vec<_>>().join(" | "));
    }
    text + *random.pick(&["%inline I : A | b | ',' ;", "%inline I : A c[y] | B ;"])
}

/// A generated accessor panics unless this holds.
#[test]
fn every_node_has_the_children_that_its_view_promises() {
    let (mut random, mut checked) = (Random(18), 0);
    for _ in 0..400 {
        let text = random_grammar(&mut random);
        let request = Request::new(Purpose::ParseTokens, Goal::Automaton);
        let analysis =
            analyse(Source::new("g.y", &text).into(), &request, &mut Diagnostics::default());
        let Ok(lr) = analysis.lr() else { continue };
        let (schema, speller) =
            (Schema::new(lr.file, lr.grammar).unwrap(), Speller::new(lr.grammar));
        let engine = LrEngine::for_lossless_trees(lr, &analysis.situations, 0).unwrap();
        let kind = |node: Node<RawKind>| {
            node.kind().index() - lr.grammar.tokens.len() - OTHER_LEAVES.len()
        };
        for _ in 0..25 {
            let words = (0..random.below(8)).map(|_| *random.pick(&[&TOKENS[..], &[","]].concat()));
            let words = words.collect::<Vec<_>>().join(" ");
            let recover = *random.pick(&[Recover::Repair, Recover::Error, Recover::Panic]);
            let input = Input::spelled(&speller, &words, Span::new(0, words.len()));
            let outcome =
                engine.parse(&input, ParseOptions { recover, rules: false, tree: false }, None);
            let tree = outcome.ok().and_then(|it| it.cst).unwrap();
            let leaves = tree.nodes().filter(|(_, node)| node.is_leaf());
            assert_eq!(leaves.map(|(_, leaf)| leaf.text()).collect::<String>(), words);
            for (depth, node) in tree.nodes().filter(|(_, node)| node.role() == Role::Node) {
                let is_start = schema.views[0].kinds.iter().any(|it| it.index() == kind(node));
                assert!(depth > 0 || is_start, "{text}\n{words}");
                let mut reached = 0;
                for accessor in &schema.kinds[kind(node)].accessors {
                    let children: Vec<Node<RawKind>> = many(node, accessor.field.0).collect();
                    let fits = match accessor.count {
                        Count::One => children.len() == 1,
                        Count::Optional => children.len() <= 1,
                        Count::Many => true,
                    };
                    let has_kind = |&child: &Node<RawKind>| {
                        let kinds = accessor.view.map(|view| &schema.views[view].kinds);
                        kinds.is_none_or(|kinds| kinds.iter().any(|it| it.index() == kind(child)))
                    };
                    assert!(
                        fits && children.iter().all(has_kind),
                        "{text}\n{words}: {}",
                        accessor.name
                    );
                    reached += children.iter().filter(|child| child.role() != Role::Error).count();
                    checked += 1;
                }
                let own =
                    node.children().filter(|it| !matches!(it.role(), Role::Trivia | Role::Error));
                assert_eq!(reached, own.count(), "{text}\n{words}");
            }
        }
    }
    assert!(checked > 20_000, "{checked}");
}
