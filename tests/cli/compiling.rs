//! Generated parsers in crates of their own: editions, and what rustc says.

use std::collections::BTreeSet;
use std::fs;

use muskox::syntax::host::is_keyword;
use pretty_assertions::assert_eq;

use crate::support::project::Project;
use crate::support::{Scratch, files_in, root};

#[test]
fn a_type_error_leads_back_to_the_grammar() {
    let project = Project::new("type_error", "2024", false);
    project.write("src/calc.y", "%token <i64> NUM\n%%\nsum -> i64 : NUM '+' NUM {\n    let text: String = $1 + $3;\n    0\n} ;");
    project.write("src/lib.rs", "pub mod calc;");
    project.muskox(&["src/calc.y"]).succeeded();
    let stderr = project.cargo(&["check"]).stderr;
    assert!(
        stderr.contains("mismatched types")
            && stderr.contains("// calc.y:4: let text: String = $1 + $3;"),
        "{stderr}"
    );
}

#[test]
fn a_parser_of_an_unknown_format_says_so() {
    let project = Project::new("format", "2024", false);
    let module = Scratch::with_grammar("%%\ns : ;").muskox(&["g.y", "-o", "-"]).stdout;
    project.write("src/lib.rs", module.replace("use_format!(2 ", "use_format!(99 "));
    let stderr = project.cargo(&["check"]).stderr;
    let first_error = stderr.lines().find(|line| line.starts_with("error")).unwrap();
    assert!(
        first_error
            .contains("generated in format 99, which this version of muskox-runtime does not know"),
        "{stderr}"
    );
}

#[test]
fn modules_compile_in_every_edition_without_std_and_rustfmt_leaves_them() {
    for edition in ["2018", "2021", "2024"] {
        let project = Project::new(&format!("edition{edition}"), edition, false);
        let mut library =
            "#![no_std]\n#![forbid(unsafe_code)]\n#![deny(warnings)]\nextern crate alloc;\n"
                .to_owned();
        for path in files_in(&root().join("tests/parsers/grammars"), "y") {
            let name = path.file_stem().unwrap().to_str().unwrap();
            project.write(&format!("src/{name}.y"), fs::read(&path).unwrap());
            project.muskox(&[&format!("src/{name}.y"), "--allow-conflicts"]).succeeded();
            library += &format!("pub mod {name};\n");
            // A tree has only ranges of bytes.
            if project.read(&format!("src/{name}.y")).contains("api.location.type") {
                continue;
            }
            project
                .muskox(&[
                    &format!("src/{name}.y"),
                    "--allow-conflicts",
                    "--tree",
                    "-o",
                    &format!("src/{name}_tree.rs"),
                ])
                .succeeded();
            library += &format!("pub mod {name}_tree;\n");
        }
        project.write("src/lib.rs", library);
        project.cargo(&["check"]).succeeded();
        project.cargo(&["fmt"]).succeeded();
        project.muskox(&["src/starts.y", "--check"]).succeeded();
    }
}

/// With many rules, each reduction is compiled as a function of its own.
#[test]
fn a_large_grammar_runs_its_actions() {
    let project = Project::new("large", "2024", false);
    let keywords: String =
        (0..400).map(|number| format!("  | \"k{number}\" sum {{ $2 + {number} }}\n")).collect();
    let special = "| '!' { Err(\"failed\")? } | '@' { @1.start } | '#' { *count += 1; 0 } | error { yyerrok; 1000 }";
    project.write("src/large.y", format!("%skip / /\n%parse-param {{count: &mut u8}}\n%%\nsum -> usize : '.' {{ 0 }}\n{keywords}{special} ;"));
    project.muskox(&["src/large.y"]).succeeded();
    project.write(
        "src/main.rs",
        r#"mod large;
        fn main() {
            let mut count = 0;
            for text in ["k399 k2 .", "k1 @", "k1 !", "k1 #", "k1"] { print!("{:?} ", large::Parser::new().recover(text, &mut count).value); }
            print!("{count}");
        }"#,
    );
    assert_eq!(
        project.cargo(&["run"]).succeeded().stdout,
        "Some(401) Some(4) None Some(1) Some(1001) 1"
    );
}

#[test]
fn a_misspelled_pattern_is_an_error_at_its_line() {
    let project = Project::new("pattern", "2024", false);
    project.write("src/g.y", "%code { pub enum Tok { Yes } use Tok::*; }\n%define api.token.type {Tok}\n%token \"yes\" => { Yess }\n%%\ns : \"yes\" ;");
    project.write("src/lib.rs", "pub mod g;");
    project.muskox(&["src/g.y"]).succeeded();
    let stderr = project.cargo(&["check"]).stderr;
    assert!(stderr.contains("error[E0531]") && stderr.contains("// g.y:3"), "{stderr}");
}

#[test]
fn strict_lints_find_nothing() {
    let project = Project::new("strict", "2021", false);
    let mut library = "#![forbid(unsafe_code)]
        #![deny(warnings, rust_2018_idioms, unreachable_pub, unused_qualifications, unused_results)]
        #![deny(missing_debug_implementations, missing_copy_implementations, trivial_casts)]
        #![deny(single_use_lifetimes, unused_lifetimes, trivial_numeric_casts, let_underscore_drop)]\n"
        .to_owned();
    let grammar = "%token <i64> N /[0-9]+/ { $text.parse()? }\n%token W /[a-z]+/\n%skip /\\s+/\n%%
        top -> Vec<(&str, i64)> : (W '=' e ';')* ;
        e -> i64 : N | '(' separated_list(',', e)[all] ')' { all.iter().sum() } | error { 0 } ;";
    project.write("src/g.y", grammar);
    for (name, flags) in [
        ("plain", &[][..]),
        ("tree", &["--tree"]),
        ("descent", &["--method=descent"]),
        ("traced", &["-t", "-Dapi.error.token", "-Dapi.error.type=std::num::ParseIntError"]),
    ] {
        for module in [format!("pub mod {name}"), format!("mod private_{name}")] {
            let file = format!("src/{}.rs", module.rsplit(' ').next().unwrap());
            project.muskox(&[&["src/g.y", "-o", &file], flags].concat()).succeeded();
            library += &format!("{module};\n");
        }
    }
    project.write("src/lib.rs", library);
    project.cargo(&["check"]).succeeded();
}

#[test]
fn a_limit_that_is_written_holds_in_recursive_descent() {
    let scratch =
        Scratch::with_grammar("%define limit.stack-depth 1000000\n%%\ns : '(' s ')' | 'x' ;");
    let module = scratch.muskox(&["g.y", "--method=descent", "-o", "-"]).succeeded().stdout;
    assert!(module.contains("DescentEngine::new(YyValues::new(), 1000000)"));
}

#[test]
fn an_imported_item_comes_before_a_label_of_its_name() {
    let project = Project::new("imported", "2024", false);
    project.write(
        "src/g.y",
        "%code { use crate::items::*; }\n%parse-param {step: i64}\n%token <i64> N /[0-9]/ { $text.parse()? }\n%%
        s -> i64 : N[neg] '-' N { Some($3).map(neg).unwrap() }
                 | N[limit] '+' N[b] { limit + b + step }
                 | N[a] '*' N[b] { format!(\"{a}{b}\").parse::<i64>()? * $b }
                 | N[limit] '/' N { format!(\"{limit}{}\", $limit).parse()? }
                 | N[limit] '<' N[b] { let sum = $limit + $b; Pair { limit, b }.sum() * sum }
                 | N[limit] '>' N { $$ += limit; } ;",
    );
    project.write(
        "src/main.rs",
        r#"#![deny(warnings)]
        #[allow(non_upper_case_globals, dead_code)]
        mod items {
            pub fn neg(value: i64) -> i64 { -value }
            pub fn step() {}
            pub static limit: i64 = 70;
            pub struct Pair { pub limit: i64, pub b: i64 }
            impl Pair { pub fn sum(self) -> i64 { self.limit + self.b } }
        }
        mod g;
        fn main() { print!("{:?}", ["1-2", "1+2", "1*2", "1/2", "1<2", "1>2"].map(|it| g::parse(it, 100).unwrap())); }"#,
    );
    project.muskox(&["src/g.y"]).succeeded();
    assert_eq!(project.cargo(&["run"]).succeeded().stdout, "[-2, 172, 24, 701, 216, 71]");
}

/// Muskox reads no other file, so this is left to rustc.
#[test]
fn a_variant_that_another_module_lacks_is_an_error_at_its_line() {
    let project = Project::new("variant", "2024", false);
    project.write(
        "src/g.y",
        "%define api.token.type {crate::Tok}\n%token Yes\n%token No\n%%\ns : Yes No ;",
    );
    project.write("src/lib.rs", "pub enum Tok { Yes }\npub mod g;");
    project.muskox(&["src/g.y"]).succeeded();
    let stderr = project.cargo(&["check"]).stderr;
    assert!(stderr.contains("error[E0599]") && stderr.contains("// g.y:3"), "{stderr}");
}

/// Every word of the generated code becomes a constant, so a new variable there is tested too.
#[test]
fn constants_in_lower_case_do_not_clash_with_generated_variables() {
    let rules =
        "%token <i64> N /[0-9]+/ { $text.parse()? }\n%token <()> W /[a-z]+/\n%skip /\\s+/\n%%
        s -> i64 : N '(' W* ')' { $1 + i64::from(stack) } | error { 0 } ;";
    let forks =
        "| N '(' x ')' '!' %merge <i64::max> { 0 } | N '(' y ')' '!' %merge <i64::max> { 0 } ;
        x : W ; y : W ;";
    let own = "%define api.token.type {Tok}\n%token <i64> N => { Tok::N($$) }\n%token P => { Tok::P(plus) }
        %token Q => { Tok::Q(self::stack) }
        %code { pub enum Tok { N(i64), P(u8), Q(u8) } }\n%%\ns -> [i64; two] : N (P | Q) { [$1; two] } ;";
    let glr = format!("%glr-parser\n%expect 1\n{}{forks}", rules.trim_end_matches(';'));
    let project = Project::new("constants", "2021", false);
    let mut main =
        "#![allow(non_upper_case_globals, non_camel_case_types, dead_code, unused_imports)]
        #![deny(warnings)]\n"
            .to_owned();
    for (name, grammar, flags) in [
        ("tables", rules, "-Dapi.backend=table -Dlexer.stream -t -Dapi.error.token"),
        ("direct", rules, "-Dapi.backend=direct"),
        ("descent", rules, "--method=descent"),
        ("forks", &glr, "--allow-conflicts"),
        ("own", own, "-Dapi.backend=direct"),
        ("plain_tree", &format!("%hook {{ None }}\n{rules}"), "--tree"),
        ("lossless", &format!("%hook {{ None }}\n{rules}"), "--cst"),
    ] {
        let generate = |text: &str| {
            project.write("src/g.y", text);
            let call: Vec<&str> =
                ["generate", "src/g.y", "-o", "-"].into_iter().chain(flags.split(' ')).collect();
            project.muskox(&call).succeeded().stdout
        };
        let module = generate(grammar);
        let is_free = |word: &&str| {
            word.starts_with(char::is_lowercase)
                && !word.starts_with("yy")
                && !word.contains("parse")
                && !is_keyword(word)
                && !["self", "crate", "super", "complete", "two"].contains(word)
        };
        let words = module.split(|it: char| !it.is_ascii_alphanumeric() && it != '_');
        let words: BTreeSet<&str> = words.filter(is_free).chain(["stack"]).collect();
        let (mut items, mut imported) = ("const two: usize = 2;\n".to_owned(), String::new());
        for (number, word) in words.into_iter().enumerate() {
            match number % 4 {
                _ if word == "stack" || word == "plus" => {
                    items += &format!("const {word}: u8 = 7;\n")
                }
                0 => items += &format!("static {word}: u8 = 0;\n"),
                1 => items += &format!("#[cfg(all())] const {word}: u8 = 0;\n"),
                _ if ![
                    "u8", "u16", "u32", "u64", "usize", "i64", "str", "bool", "core", "std",
                    "view", "clippy", "rustfmt",
                ]
                .contains(&word) =>
                {
                    items += &format!("use crate::{name}_items::{word};\n");
                    imported += &format!("pub const {word}: u8 = 0;\n");
                }
                _ => {}
            }
        }
        project
            .write(&format!("src/{name}.rs"), generate(&format!("%code {{\n{items}}}\n{grammar}")));
        main += &format!("mod {name};\nmod {name}_items {{ {imported} }}\n");
    }
    main += r#"fn main() {
        let sums = [tables::parse("1 (a)").ok(), direct::parse("2 ()").ok(), descent::parse("3 ()").ok(), forks::parse("4 (a)").ok()];
        let own = |mark| own::parse_tokens([(own::Tok::N(5), 0..1), (own::Tok::P(mark), 1..2)]).ok();
        print!("{sums:?} {:?} {:?}", own(7), own(8));
    }"#;
    project.write("src/main.rs", main);
    assert_eq!(
        project.cargo(&["run"]).succeeded().stdout,
        "[Some(8), Some(9), Some(10), Some(11)] Some([5, 5]) None"
    );
}
