//! Grammars as yacc, Bison and grmtools take them, and files as people save them.

use pretty_assertions::assert_eq;
use serde_json::Value;

use crate::support::{Scratch, corners};

fn rules(grammar: &str) -> Vec<String> {
    let report = Scratch::with_grammar(grammar)
        .muskox(&["report", "g.y", "--format", "json"])
        .succeeded()
        .json();
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let rules = report["rules"].as_array().unwrap().iter();
    rules
        .map(|rule| {
            rule["rhs"]
                .as_array()
                .unwrap()
                .iter()
                .fold(text(&rule["lhs"]) + ":", |all, symbol| all + " " + &text(symbol))
        })
        .collect()
}

#[test]
fn the_syntax_of_real_files_is_read() {
    let grammar = r#"
%{ /* %} */ char *s = "%}"; %}
%require "3.8"  %name-prefix="x"  %pure_parser  %defines  %define api.prefix {x}  %code requires { struct a { int b; }; }
%union value { int i; }  %destructor { free($$); } <*> <> a.b  %parse-param {int *p} {char q}  %initial-action { @$.x = 0; };
%term <std::map<int, int>> A 300 _("é")
   B 0x12D "b", '\x41';
%token A  %binary "b" <i> '<'
%type <i> a.b 'c'  %type <i> a.b
%%
a.b[out]: "é" '\101' {} <int>{ $$ = 1; }[mid] c-d = { $out = $[c-d] + $<i>0; } ;;
  | %prec ONLY "b" %dprec 1 %merge <f>
%token LATE;
c-d : LATE '\n' | %empty
c-d : "new" { if (c == '}') puts("\"}");
#if 0 // don't }
#endif
}"#;
    assert_eq!(
        rules(grammar),
        [
            "$@1:",
            "$@2:",
            "a.b: A 'A' $@1 $@2 c-d",
            "a.b: B",
            "c-d: LATE '\\n'",
            "c-d:",
            "c-d: \"new\""
        ]
    );
}

#[test]
fn actions_of_other_languages_end_where_they_should() {
    for action in [
        "s := `}\\`; r := '}'",
        "auto s = R\"x(}\")x\"; int n = 1'000;",
        "String s = \"\"\"\n } \" \"\"\"; @SuppressWarnings(\"x\") int y;",
        "/+ /+ } +/ } +/ x();",
        "/* /* } */ x();",
    ] {
        let grammar = format!("%%\ns : 'a' {{ {action} }} | 'b' ;");
        assert_eq!(rules(&grammar), ["s: 'a'", "s: 'b'"]);
        Scratch::with_grammar(&grammar).muskox(&["check", "g.y"]).succeeded();
    }
}

#[test]
fn grmtools_grammars_are_read() {
    let scratch = Scratch::with_grammar(
        r#"%grmtools{yacckind: Grmtools}
%start Expr
%avoid_insert "INT"
%epp PLUS "+"
%expect-unused Unmatched "UNMATCHED"
%parse-param p: &u64
%left 'PLUS'
%%
Expr -> Result<u64, Box<dyn std::error::Error>>:
      Expr "PLUS" Expr { Ok($1? + $3?) }
    | '(' Expr ")" { $2 }
    | 'INT' { Ok($lexer.span_str($1?.span()).parse()?) }
    ;
Unmatched -> (): "UNMATCHED" { } ;
%%
fn helper<'a>(_: &'a str) {}
"#,
    );
    assert_eq!(scratch.muskox(&["check", "g.y"]).succeeded().stderr, "");
    scratch.muskox(&["generate", "g.y", "--tree"]).succeeded();
    assert_eq!(
        scratch
            .muskox(&["parse", "g.y", "--tokens", "( INT PLUS INT )", "--format", "json"])
            .json()["rules"]
            .to_string(),
        "[3,3,1,2]"
    );
}

#[test]
fn a_token_and_a_rule_of_one_name_stay_apart() {
    assert_eq!(rules("%%\ns : \"a\" a ;\na : 'a' ;"), ["s: \"a\" a", "a: 'a'"]);
}

/// `text` in each form that an editor may save it in. It has an `é` only in a comment.
fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let marked = format!("\u{feff}{text}");
    vec![
        marked.clone().into(),
        utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.trim_end().into(),
        text.chars().map(|character| character as u8).collect(),
    ]
}

#[test]
fn every_saved_form_gives_the_result_of_the_clean_file() {
    let grammar = "/* é */ %token WORD /[a-z]+/ SPARE\n%skip /[ \\t\\f]+|#[^\\r\\n]*/\n\x0c%%\ns : line* ;\nline :\tWORD '\\n' {\n  // é\n} | '\\n' ;\n";
    let input = "one # é\n\ttwo three\nfour ~";
    let results = |grammar: &[u8], input: &[u8]| {
        let scratch = Scratch::new();
        scratch.write("my grämmar.y", grammar);
        scratch.write("in püt", input);
        let check =
            scratch.muskox(&["check", "my grämmar.y", "--format", "json"]).succeeded().stdout;
        let module = scratch
            .muskox(&["my grämmar.y", "-o", "-"])
            .succeeded()
            .stdout
            .replace('\u{fffd}', "é");
        (
            check,
            module,
            scratch
                .muskox(&[
                    "parse",
                    "my grämmar.y",
                    "in püt",
                    "--recover",
                    "repair",
                    "--format",
                    "json",
                ])
                .stdout,
        )
    };
    let clean = results(grammar.as_bytes(), input.as_bytes());
    assert!(
        clean.0.contains(r#""line":1,"column":30"#) && clean.2.contains(r#""line":2,"column":6"#),
        "{clean:?}"
    );
    for (grammar, input) in saved_forms(grammar).iter().zip(saved_forms(input)) {
        assert_eq!(results(grammar, &input), clean);
    }
}

#[test]
fn a_code_page_outside_comments_is_not_guessed() {
    let scratch = Scratch::new();
    scratch.write("g.y", b"%%\ns : \"caf\xe9\" ;");
    let run = scratch.muskox(&["check", "g.y"]);
    assert!(
        run.status == 1
            && run.stderr.contains("this byte is not UTF-8")
            && run.stderr.contains("g.y:2:9"),
        "{run:?}"
    );
}

#[test]
fn what_bison_allows_in_c_is_no_fault() {
    let scratch = Scratch::new();
    scratch.write("latin.y", b"%union { int i; }\n%%\ns : 'a' { puts(\"caf\xe9\"); } ;");
    scratch.write(
        "typed.y",
        "%define api.pure\n%define api.value.type {double}\n%token N\n%%\ns : N { $$ = $1; } ;",
    );
    for name in ["latin.y", "typed.y"] {
        scratch.muskox(&["check", name]).succeeded();
    }
}

#[test]
fn what_bison_accepts_is_accepted_and_what_it_refuses_gets_a_warning() {
    for (grammar, said) in corners::ACCEPTED.iter().chain(corners::REFUSED) {
        let run = Scratch::with_grammar(grammar).muskox(&["check", "g.y"]);
        let fits = run.stderr.contains(said) && run.stderr.is_empty() == said.is_empty();
        assert!(run.status == 0 && fits, "{grammar}\n{}", run.stderr);
    }
}

#[test]
fn old_names_and_second_aliases_give_bisons_automaton() {
    let states = |grammar: &str| {
        Scratch::with_grammar(grammar)
            .muskox(&["check", "g.y", "--format", "json"])
            .succeeded()
            .json()["states"]
            .clone()
    };
    let rules =
        "%left 'p'\n%%\ntop : nothing 'p' 'q' | 'p' 'r' 's' ;\nnothing : %empty %prec 'p' ;";
    assert_eq!(states(&format!("%define lr.keep_unreachable_states\n{rules}")), 8);
    assert_eq!(states("%token W \"one\"\n%token W \"two\"\n%%\ns : \"one\" | \"two\" ;"), 4);
}

#[test]
fn what_has_no_effect_says_so() {
    for (declarations, flags, said) in [
        ("%locations %output \"x.c\"", &[][..], "`%locations` and `%output` have no effect"),
        ("%verbose", &["--tree"], "`%verbose` has no effect"),
        ("%define lexer.case-insensitive", &[], "the grammar has no lexer"),
        ("%define api.token.type {T} %define api.token.derive {Debug}", &[], "is your own"),
        ("%define parse.recovery panic", &["--method=descent"], "`parse.recovery` has no effect"),
    ] {
        let scratch = Scratch::with_grammar(&format!("{declarations}\n%token a\n%%\ns : a ;"));
        let stderr = scratch.muskox(&[&["-Werror", "g.y"], flags].concat()).succeeded().stderr;
        assert!(stderr.contains(said), "{declarations}: {stderr}");
    }
}

#[test]
fn another_generators_file_gets_one_message() {
    for (grammar, dialect) in [
        (
            "%%\np -> String : 'K' { $lexer.span_str($span).into() } | 'N' { $lexer.x($span) } ;",
            "grmtools",
        ),
        ("%actiontype u64\n%%\np : 'K' { $1 + 1 } | p 'N' { $1 + $2 } ;", "grmtools"),
        (
            "%token W\n%rule twice(X) : X X ;\n%rule %inline op : W ;\n%%\nall : twice(op) ;",
            "Lrama",
        ),
        ("%token W\n%%\nall : list(W) <i> { $$ = $1; } W+ <i> ;", "Lrama"),
    ] {
        let stderr = Scratch::with_grammar(grammar).muskox(&["g.y"]).stderr;
        assert!(stderr.matches("error[").count() == 1 && stderr.contains(dialect), "{stderr}");
    }
}

#[test]
fn a_flag_copies_only_the_rules_that_lead_to_its_test() {
    let grammar = "%flag A B\n%%
        s : with(A, t) t with(B, with(A, both(u))) ;
        t : leaf u | without(A, u) ;
        u : 'a' %if A | 'n' %if !A | ('b' %if A %if B) ;
        both(X) : X without(A, u) %if B ;
        leaf : 'x' ;";
    assert_eq!(
        rules(grammar),
        [
            "s: t<A> t both(u<A, B>)<B>",
            "t: leaf u",
            "t: u",
            "u: 'n'",
            "leaf: 'x'",
            "t<A>: leaf u<A>",
            "t<A>: u",
            "u<A, B>: 'a'",
            "u<A, B>: 'b'",
            "both(u<A, B>)<B>: u<A, B> u<B>",
            "u<A>: 'a'",
            "u<B>: 'n'",
        ]
    );
}

#[test]
fn a_flag_that_does_nothing_is_pointed_out() {
    for (grammar, message) in [
        ("%flag Loop\n%%\ns : 'x' %if Lop | 'y' %if Loop ;", "did you mean `Loop`"),
        ("%flag F\n%%\ns : 'x' ;", "no `%if` tests the flag `F`"),
        ("%flag F\n%%\ns : with(F, 'x') %if !F ;", "nothing here depends on the flag `F`"),
        ("%flag F F\n%%\ns : 'x' %if !F ;", "is a flag already"),
        ("%%\ns : with('x') ;", "`with` takes 2 arguments, not 1"),
    ] {
        let stderr = Scratch::with_grammar(grammar).muskox(&["check", "g.y"]).stderr;
        assert!(stderr.contains(message), "{stderr}");
    }
    assert_eq!(rules("%%\ns : with('x', 'y') ;\nwith(A, B) : B A ;")[1], "with('x', 'y'): 'y' 'x'");
}
