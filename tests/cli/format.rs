//! `muskox fmt`, and the layout of what the other commands write.

use std::fs;
use std::path::PathBuf;

use muskox_tools::format;
use pretty_assertions::assert_eq;

use crate::support::editing::hold_formatter;
use crate::support::random::Random;
use crate::support::{Run, Scratch, files_in, root};

#[track_caller]
fn assert_layout(written: &str, expected: &str) {
    assert_eq!(format::text(written.to_owned()), expected);
    hold_formatter(written.as_bytes());
}

/// The grammars that people read.
fn own_grammars() -> Vec<PathBuf> {
    let examples =
        fs::read_dir(root().join("examples")).unwrap().map(|it| it.unwrap().path().join("src"));
    let others = [
        "generator/src/grammar/expand",
        "runtime/src",
        "tests/bench/grammars",
        "tests/parsers/grammars",
        "tests/snapshots/import",
    ];
    let folders = examples.chain(others.map(|folder| root().join(folder)));
    let files =
        folders.flat_map(|folder| fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()));
    files.filter(|path| path.extension().is_some_and(|it| it == "y")).collect()
}

#[test]
fn our_own_grammars_are_laid_out() {
    let grammars = own_grammars();
    assert!(grammars.len() > 40);
    Run::of(
        Scratch::new()
            .command(env!("CARGO_BIN_EXE_muskox"))
            .args(["fmt", "--check"])
            .args(grammars),
    )
    .succeeded();
}

#[test]
fn rules_take_one_line_or_one_for_each_alternative() {
    assert_layout(
        "%%\nsep:';'|',';\nsum->i64:sum'+'NUM{$1+$3}|NUM|'-'NUM{ -$2 };\nname:\n\tID\n\t;\nop : '+' {1}|'-'   {2} ;",
        "%%\n\nsep : ';' | ',' ;\n\nsum -> i64\n  : sum '+' NUM  {$1+$3}\n  | NUM\n  | '-' NUM      { -$2 }\n  ;\n\n\
         name\n  : ID\n  ;\n\nop : '+' {1} | '-' {2} ;\n",
    );
    assert_layout(
        "%%\na : b |\n c |\n\n\n d\ne:\n|f;",
        "%%\n\na\n  : b\n  | c\n  | d\n\ne\n  :\n  | f\n  ;\n",
    );
}

#[test]
fn long_lines_give_way() {
    let (long, keywords) =
        ("x".repeat(90), (0..14).map(|it| format!("\"key{it:02}\"")).collect::<Vec<_>>());
    assert_layout(
        &format!("%%\na : b c {{ {long} }} | d {{ 1 }} ;"),
        &format!("%%\n\na\n  : b c\n    {{ {long} }}\n  | d  {{ 1 }}\n  ;\n"),
    );
    assert_layout(
        &format!("%%\nkey : {} ;", keywords.join("|")),
        &format!(
            "%%\n\nkey\n  : {}\n  | {}\n  ;\n",
            keywords[..9].join(" | "),
            keywords[9..].join(" | ")
        ),
    );
}

#[test]
fn sugar_is_spaced_as_in_the_manual() {
    assert_layout(
        "%%\n#[cfg(any())] %inline f ( X , Y ) [r]->Vec<X>  :  g( X ,( a|b ) * ) [l] h ( c ) ? <u8> { 1 } %if X==a %if ! F %merge <m>;",
        "%%\n\n#[cfg(any())]\n%inline f(X, Y)[r] -> Vec<X> : g(X, (a | b)*)[l] h (c)? <u8>{ 1 } %if X == a %if !F %merge <m> ;\n",
    );
}

#[test]
fn declarations_keep_their_lines() {
    assert_layout(
        "\n\n%token   <u8>A\t\"a\" B \"b\" C\n\t\tD %left '+'  '-' ;\n\n\n\n%define  lr.type   ielr\n%parse-param x: u8  \n%%\ns:A;",
        "%token <u8> A \"a\"  B \"b\"  C\n    D\n%left '+' '-';\n\n%define lr.type ielr\n%parse-param x: u8\n\n%%\n\ns : A ;\n",
    );
}

#[test]
fn comments_stay_where_they_are_about() {
    assert_layout(
        "%token A // one\n%token LONG /* two */\n%%\n   // above\n s : /* first */ A // after\n      // between\n | s A { x } /// doc\n ; // end\n\
         t:\n  /* empty */\n  { 0 }\n | A ; /// of A\n// last",
        "%token A     // one\n%token LONG  /* two */\n\n%%\n\n// above\ns\n  : /* first */ A  // after\n  // between\n  | s A  { x }  /// doc\n  ;             // end\n\n\
         t\n  : /* empty */  { 0 }\n  | A ;  /// of A\n// last\n",
    );
}

#[test]
fn a_comment_after_a_bar_stays_with_the_symbols_on_its_line() {
    assert_layout(
        "%%\nt:\n  A |   /* an A */\n  B\n ;",
        "%%\n\nt\n  : A | /* an A */\n    B\n  ;\n",
    );
}

#[test]
fn code_is_left_as_it_is() {
    let (prologue, action, epilogue) = (
        "%{\n  #include <x.h>  \n%}",
        "{\n\t\t  f( $1 );  \n\t\t}",
        "%%\n\n\nint  main( ) { }  \n\n",
    );
    assert_layout(
        &format!("{prologue}\n%%\ns:\t'a'\n\t\t{action}\n\t| 'b' {action} 'c'\n{epilogue}"),
        &format!(
            "{prologue}\n\n%%\n\ns\n  : 'a'\n\t\t{action}\n  | 'b' {action} 'c'\n\n{epilogue}"
        ),
    );
}

#[test]
fn any_white_space_between_the_lexemes_is_mended_in_one_run() {
    let mut random = Random(20);
    let gaps = [
        " ",
        "\n",
        "\t",
        "\n\n\n",
        " /* c */ ",
        " // c\n",
        "\n/// d\n",
        " /// d\n",
        "\n /* a\n b */ ",
    ];
    for path in own_grammars().into_iter().chain(files_in(&root().join("tests/faulty"), "y")) {
        let text = fs::read_to_string(path).unwrap();
        hold_formatter(text.as_bytes());
        for odds in [2, 5, 30] {
            let words = text.split_inclusive(' ').take(1500);
            let spaced = words.map(|word| {
                word.to_owned() + if random.one_in(odds) { *random.pick(&gaps) } else { "" }
            });
            hold_formatter(spaced.collect::<String>().as_bytes());
        }
    }
}

#[test]
fn a_file_keeps_its_encoding_and_its_line_ends() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<u8>>();
    let cases = [
        (b"\xef\xbb\xbf%%\r\ns:'a';".to_vec(), b"\xef\xbb\xbf%%\r\n\r\ns : 'a' ;\r\n".to_vec()),
        (b"%%\rs:'a'; // caf\xe9\r".to_vec(), b"%%\r\rs : 'a' ;  // caf\xe9\r".to_vec()),
        (utf16("\u{feff}%%\ns:'𝄞';"), utf16("\u{feff}%%\n\ns : '𝄞' ;\n")),
    ];
    for (before, after) in cases {
        let scratch = Scratch::new();
        scratch.write("g.y", &before);
        let mut piped = scratch.command(env!("CARGO_BIN_EXE_muskox"));
        piped.args(["fmt", "-"]).stdin(fs::File::open(scratch.path("g.y")).unwrap());
        assert_eq!(piped.output().unwrap().stdout, after);
        scratch.muskox(&["fmt", "g.y"]).succeeded();
        assert_eq!(fs::read(scratch.path("g.y")).unwrap(), after);
    }
}

#[test]
fn a_broken_file_is_left_and_the_others_are_formatted() {
    let scratch = Scratch::with_grammar("%include \"missing.y\"\n%%\ns:undefined;");
    let left = [("open.y", "%%\ns:'a' { ;"), ("plain.y", "S ->  a S b"), ("l.lalrpop", "grammar;")];
    left.iter().for_each(|(name, text)| scratch.write(name, text));
    let checked = scratch.muskox(&["fmt", "--check", "g.y"]);
    assert!(
        checked.status == 1
            && checked.stderr.contains("g.y:1:21")
            && scratch.read("g.y").contains("s:u")
    );
    let run = scratch.muskox(&["fmt", "open.y", "plain.y", "l.lalrpop", "g.y"]);
    assert!(
        run.status == 1
            && run.stderr.contains("open.y:2:7")
            && run.stderr.contains("plain.y is not")
    );
    left.iter().for_each(|(name, text)| assert_eq!(scratch.read(name), *text));
    assert_eq!(scratch.read("g.y"), "%include \"missing.y\"\n\n%%\n\ns : undefined ;\n");
    assert_eq!(scratch.muskox(&["fmt", "nowhere.y", "open.y"]).status, 2);
}

#[test]
fn every_fix_keeps_a_file_in_the_layout() {
    let mut fixes = 0;
    for path in files_in(&root().join("tests/conflicts"), "y") {
        let text = format::text(fs::read_to_string(&path).unwrap());
        let result =
            Scratch::with_grammar(&text).muskox(&["check", "g.y", "--format", "json"]).json();
        for fix in result["explanations"]
            .as_array()
            .unwrap()
            .iter()
            .flat_map(|it| it["fixes"].as_array().unwrap())
        {
            let mut fixed = text.clone();
            for edit in fix["edits"].as_array().unwrap().iter().rev() {
                let [start, end] = ["start", "end"].map(|key| edit[key].as_u64().unwrap() as usize);
                fixed.replace_range(start..end, edit["text"].as_str().unwrap());
            }
            assert_eq!(format::text(fixed.clone()), fixed, "{}: {}", path.display(), fix["title"]);
            fixes += 1;
        }
    }
    assert!(fixes > 30, "{fixes}");
}

#[test]
fn a_fix_leaves_a_layout_of_the_authors_own() {
    let rules = "%%\ns:\tIF s\n |\tIF s ELSE s\n |\tX;\n";
    let scratch = Scratch::with_grammar(&format!("%token\tIF ELSE X\n{rules}"));
    scratch.muskox(&["check", "--fix", "g.y"]).succeeded();
    let fixed = scratch.read("g.y");
    assert!(
        fixed.starts_with("%token\tIF ELSE X\n%precedence")
            && fixed.ends_with(&rules.replace("IF s\n", "IF s %prec NO_ELSE\n")),
        "{fixed}"
    );
}

#[test]
fn a_transformation_is_laid_out() {
    let scratch = Scratch::with_grammar("%token   N\n%%\ne:e '+' N|N;");
    scratch
        .muskox(&["transform", "g.y", "--remove-left-recursion", "--steps", "-o", "out.y"])
        .succeeded();
    scratch.muskox(&["fmt", "--check", "out.y"]).succeeded();
}
