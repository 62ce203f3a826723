//! Lossless trees and their typed views, in compiled parsers.

#[path = "../../support/random.rs"]
#[allow(dead_code)]
mod random;

use muskox_parsers::lossless::{Language, check};
use muskox_parsers::views_cst::view::{self, Expr, Statement, View, Visitor};
use muskox_parsers::views_cst::{self, SyntaxKind, SyntaxNode, SyntaxTree};
use muskox_parsers::{hooks_cst, javascript_cst, lua_cst, own_tokens_cst, python_cst};
use muskox_runtime::Recovery;
use muskox_runtime::cst::{Event, Kind, Node, Role};
use pretty_assertions::assert_eq;
use random::Random;

const SAMPLES: [&str; 3] = [
    include_str!("../samples/queue.lua"),
    include_str!("../samples/queue.py"),
    include_str!("../samples/queue.js"),
];

/// Nodes as `Kind(...)`, tokens as their text, and missing ones in angle brackets.
fn shape<K: Kind>(node: Node<K>) -> String {
    let words = node.walk().map(|event| match event {
        Event::Start(node) => format!("{:?}(", node.kind()),
        Event::Token(leaf) if leaf.role() == Role::Missing => format!("<{:?}> ", leaf.kind()),
        Event::Token(leaf) if leaf.role() == Role::Trivia => String::new(),
        Event::Token(leaf) => format!("{} ", leaf.text()),
        Event::Finish(_) => ") ".to_owned(),
    });
    words.collect::<String>().replace(" )", ")").trim_end().to_owned()
}

fn tree(text: &str) -> SyntaxTree {
    let (tree, errors) = views_cst::parse(text);
    check(&tree, text.as_bytes(), errors.len());
    tree
}

fn texts<'t>(nodes: impl Iterator<Item = SyntaxNode<'t>>) -> Vec<&'t str> {
    nodes.map(SyntaxNode::text).collect()
}

fn damaged(text: &str, random: &mut Random) -> String {
    let mut characters: Vec<char> = text.chars().collect();
    for _ in 0..1 + random.below(3) {
        let [at, from] = [0; 2].map(|_| random.below(characters.len()));
        let piece = characters[from..characters.len().min(from + 1 + random.below(12))].to_vec();
        match random.below(4) {
            0 => characters.truncate(at + 20),
            1 => drop(characters.drain(at..characters.len().min(at + 1 + random.below(9)))),
            2 => {
                characters.insert(at, *random.pick(&['\0', '\r', '\\', '\u{feff}', '`', '"', '€']))
            }
            _ => drop(characters.splice(at..at, piece)),
        }
    }
    characters.into_iter().collect()
}

#[test]
fn the_leaves_are_the_input_for_real_damaged_and_random_text() {
    let mut random = Random(18);
    for (language, sample) in Language::ALL.into_iter().zip(SAMPLES) {
        for valid in [sample, "", &sample.replace('\n', "\r\n")] {
            assert_eq!(language.check(valid, 0), 0, "{language:?}");
        }
        let words: Vec<&str> = SAMPLES.iter().flat_map(|it| it.split_inclusive(' ')).collect();
        let mut broken = 0;
        for round in 0..240 {
            let text = match round % 4 {
                0 => (0..random.below(30)).map(|_| *random.pick(&words)).collect(),
                _ => damaged(sample, &mut random),
            };
            broken += usize::from(language.check(&text, random.below(text.len() + 1)) > 0);
        }
        assert!(broken > 160, "{language:?}: {broken}");
    }
}

#[test]
fn that_holds_under_every_kind_of_recovery() {
    use Recovery::{Error, None, Panic, Phrase, Repair};
    let sample = "fn f(a: int, b) -> text { let mut x, y = (1 + a) * 2; (* c *) skip 1 2; } # d\nwhile x { y; }";
    let mut random = Random(3);
    for round in 0..2000 {
        let (text, recovery) =
            (damaged(sample, &mut random), [None, Error, Panic, Phrase, Repair][round % 5]);
        let (tree, errors) = views_cst::Parser::new().recovery(recovery).parse(&text);
        check(&tree, text.as_bytes(), errors.len());
        assert!(errors.is_empty() || tree.root().has_errors(), "{recovery:?}: {text}");
    }
}

#[test]
fn bytes_that_are_not_text_are_kept() {
    let input = b"x = '\xe9' # \xff\n\xfe";
    let (tree, errors) = python_cst::parse(input);
    check(&tree, input, errors.len());
    assert_eq!((tree.root().text(), errors.len()), ("x = '?' # ?\n?", 1));
}

#[test]
fn lists_are_flat_and_helpers_and_chains_leave_no_node() {
    assert_eq!(
        shape(tree("let a, b, c = 1; x * 2 * 3 - (4);").root()),
        "Statements(Assignment(let a , b , c = AtomNum(1) ;) StatementSemicolon(Binary(\
         ProductAtom(AtomName(x) * AtomNum(2) * AtomNum(3)) - AtomLParen(( AtomNum(4)))) ;))"
    );
    assert_eq!(shape(tree(" # only\n").root()), "Statements()");
    assert_eq!(shape(views_cst::parse_expr(" 7 ").0.root()), "AtomNum(7)");
}

#[test]
fn views_give_children_by_their_names() {
    let tree = tree("fn f(a: int, b,) { let mut x, y = a - 1; const z = 2; }");
    let root = view::Statements::cast(tree.root()).unwrap();
    let Some(Statement::Fn(function)) = root.statements().next() else { panic!("{tree}") };
    assert_eq!((function.name().text(), function.result()), ("f", None));
    let types =
        function.input().map(|it| (it.name().text(), it.r#type().map(|it| it.token().kind())));
    assert_eq!(Vec::from_iter(types), [("a", Some(SyntaxKind::IntToken)), ("b", None)]);
    let inner: Vec<_> =
        function.block().statements().filter_map(|it| view::Assignment::cast(*it)).collect();
    assert_eq!((texts(inner[0].names()), inner[0].mutable().is_some()), (vec!["x", "y"], true));
    assert_eq!((texts(inner[1].names()), inner[1].mutable()), (vec!["z"], None));
    let Expr::Binary(binary) = inner[0].value() else { panic!("{tree}") };
    assert_eq!(
        [binary.left().text(), binary.operator().text(), binary.right().text()],
        ["a", "-", "1"]
    );
    assert_eq!([binary.kind().name(), function.kind().name()], ["binary", "statement"]);
}

#[test]
fn a_slip_is_an_error_node_or_a_missing_leaf_and_the_rest_stays() {
    for (text, middle) in [
        ("a; while { } b;", "StatementWhile(while AtomName(<NAME>) Block({ }))"),
        ("a; ? ? c; b;", "Error(? ?) StatementSemicolon(AtomName(c) ;)"),
        ("a; skip 1 ) { ; b;", "StatementSkip(skip Error(1) {) ;)"),
    ] {
        let [first, last] = ["a", "b"].map(|it| format!("StatementSemicolon(AtomName({it}) ;)"));
        assert_eq!(shape(tree(text).root()), format!("Statements({first} {middle} {last})"));
    }
    let (stopped, _) = views_cst::Parser::new().recovery(Recovery::None).parse("a; ? b; # c");
    assert_eq!(shape(stopped.root()), "Error(StatementSemicolon(AtomName(a) ;) ? b; # c)");
}

#[test]
fn the_root_is_the_start_symbol_when_all_after_that_is_lost() {
    let text = format!("1 + 2 ? + {}", "(".repeat(100));
    let (tree, errors) = views_cst::parse_expr(&text);
    check(&tree, text.as_bytes(), errors.len());
    assert_eq!(tree.root().kind(), SyntaxKind::Binary, "{tree}");
}

#[test]
fn an_error_rule_does_not_keep_the_input_from_being_finished() {
    for text in ["while x { skip", "while x { skip 1 2"] {
        let shape = shape(tree(text).root());
        assert!(
            shape.starts_with("Statements(StatementWhile(") && shape.contains("<RBraceToken>"),
            "{shape}"
        );
    }
}

#[test]
fn comments_belong_to_the_node_beside_them() {
    let tree = tree(
        "# far\n\n# one\n(* two (* inner *) *)\nwhile x { # brace\n  # three\n  a; (* four *) # five\n  (* six *) b;\n}",
    );
    let statements = tree.root().descendants().skip(1).filter_map(Statement::cast);
    let comments =
        statements.map(|it| [texts(it.leading_comments()), texts(it.trailing_comments())]);
    assert_eq!(
        Vec::from_iter(comments),
        [
            [vec!["# one", "(* two (* inner *) *)"], vec![]],
            [vec!["# three"], vec!["(* four *)", "# five"]],
            [vec!["(* six *)"], vec![]]
        ]
    );
    let (python, _) = python_cst::parse("if a:\n    # one\n    b  # two\nc\n");
    let inner = python.node_at(20);
    assert!(
        inner
            .leading_comments()
            .chain(inner.trailing_comments())
            .map(Node::text)
            .eq(["# one", "# two"])
    );
}

#[test]
fn a_visitor_goes_to_any_depth_on_another_thread() {
    #[derive(Default)]
    struct Depth(usize, usize);
    impl<'t> Visitor<'t> for Depth {
        fn skips(&mut self, node: SyntaxNode<'t>) -> bool {
            node.kind() == SyntaxKind::Block
        }

        fn enter_binary(&mut self, _: view::Binary<'t>) {
            (self.0, self.1) = (self.0 + 1, self.1.max(self.0 + 1));
        }

        fn leave_binary(&mut self, _: view::Binary<'t>) {
            self.0 -= 1;
        }
    }
    let sum = |terms| "1+".repeat(terms) + "1";
    let (tree, _) = views_cst::parse(&format!("while {} {{ {}; }}", sum(100_000), sum(100_001)));
    let mut depth = Depth::default();
    std::thread::scope(|scope| _ = scope.spawn(|| depth.visit(tree.root())));
    assert_eq!((depth.0, depth.1), (0, 100_000));
}

#[test]
fn a_walk_fills_a_rowan_tree() {
    let (tree, _) = lua_cst::parse(&SAMPLES[0].replace("then", "?"));
    let mut builder = rowan::GreenNodeBuilder::new();
    for event in tree.root().walk() {
        match event {
            Event::Start(node) => builder.start_node(rowan::SyntaxKind(node.kind() as u16)),
            Event::Token(leaf) => builder.token(rowan::SyntaxKind(leaf.kind() as u16), leaf.text()),
            Event::Finish(_) => builder.finish_node(),
        }
    }
    let green = builder.finish();
    assert_eq!(green.to_string(), tree.root().text());
    assert_eq!(lua_cst::SyntaxKind::ALL[usize::from(green.kind().0)], tree.root().kind());
}

#[test]
fn own_tokens_and_hooks_make_trees_too() {
    use own_tokens_cst::Token::{Mark, Number, Word};
    let text = "let x /* a\n b */ = // c\n 4";
    let tokens = [(Word("let"), 0..3), (Word("x"), 4..5), (Mark('='), 17..18), (Number(4), 25..26)];
    let (tree, errors) = own_tokens_cst::parse_tokens(text, tokens);
    check(&tree, text.as_bytes(), errors.len());
    assert_eq!(shape(tree.root()), "Binding(let x = 4)");
    assert!(
        tree.root()
            .leaves()
            .filter(|it| it.is_comment())
            .map(Node::text)
            .eq(["/* a", "b */", "// c"])
    );
    // Spans that overlap or lie outside the text cannot make the tree lose any of it.
    let (tree, errors) =
        own_tokens_cst::parse_tokens(text, [(Word("let"), 7..9), (Word("x"), 2..99)]);
    check(&tree, text.as_bytes(), errors.len());

    let (tree, _) = hooks_cst::parse("t * a; << ; >>", &["t"]);
    assert_eq!(tree.leaf_at(0).unwrap().kind(), hooks_cst::SyntaxKind::TYPE);
    assert_eq!(tree.node_at(8).text(), "<< ; >>");
}

#[test]
fn completion_has_the_next_tokens_and_the_open_nodes() {
    let at = |text: &str| {
        let completion =
            views_cst::complete(&tree(&text.replace('|', "")), text.find('|').unwrap());
        let expected = completion.expected.iter().map(|it| it.literal().unwrap_or(it.name()));
        let expected = Vec::from_iter(expected).join(" ");
        format!(
            "{} [{expected}] {:?} {}",
            completion.start, completion.open, completion.is_complete
        )
    };
    assert_eq!(at("while |"), "6 [NAME NUM (] [StatementWhile] false");
    assert_eq!(at("fn f(a: in|) {}"), "8 [int text] [Parameter, StatementFn] false");
    assert_eq!(
        at("? a b; while x { let y = (1 + |"),
        "30 [NAME NUM (] [Binary, AtomLParen, Assignment, Block, StatementWhile] false"
    );
    for comment in ["a; # whi|", "a; # a |", "a; # a |\nb;", "a; (* b |", "a; (* | *)"] {
        assert!(at(comment).contains(" [] "), "{comment}");
    }
    assert!(at("a; (* b *)|").contains("while") && at("a; # b\n|").contains("while"));
    assert_eq!(at("let a = b\nlet c = |"), "18 [NAME NUM (] [Assignment] false");

    let python = |text: &str| python_cst::complete(&python_cst::parse(text).0, text.len());
    let has = |text, word| python(text).expected.iter().any(|it| it.literal() == Some(word));
    assert!(
        has("if a:\n    b\n", "else")
            && has("if a:\n    b\n", "return")
            && has("if a:\n    ", "return")
    );
    assert!(!has("if a:\n    ", "else") && !has("a\n", "*=") && has("a ", "*="));
    assert!(has("a \\\n  ", "*=") && !has("import ", "match") && has("", "match"));
    assert!(has("a # b \\\n", "return") && !has("a # b \\\n", "*="));
    assert_eq!(python("a = 'b c ").start, 4);
    // A repair ends this string before the quote that the lexer ends it with.
    let (mended, _) = python_cst::parse(r#"a = """b c"" + 1 """x""""#);
    assert_eq!(python_cst::complete(&mended, 19).start, 4);
    assert!(python("if a:\n    b ").is_complete && !python("if a:\n").is_complete);
    let (script, _) = javascript_cst::parse("function* g() { x = ");
    let expected = javascript_cst::complete(&script, 20).expected;
    assert!(expected.contains(&javascript_cst::SyntaxKind::REGEX));
}

#[test]
fn names_keep_their_letters_and_hide_no_method() {
    use muskox_parsers::view_names_cst::{parse, view};
    let (tree, _) = parse("1 2 если g3 h4 a");
    let root = view::Option::cast(tree.root()).unwrap();
    assert_eq!(
        [root.kind_().text(), root.text_().text(), root.если_token().text()],
        ["1", "2", "если"]
    );
    assert_eq!(
        (root.größe().text(), root.ключ().unwrap().n().text(), root.text().len()),
        ("g3", "4", 20)
    );
    let module = include_str!(concat!(env!("OUT_DIR"), "/view_names_cst.rs"));
    let place = |text| module.find(text).unwrap();
    assert!(["The first.", "struct SelfS", "The second.", "struct SelfT"].map(place).is_sorted());
}
