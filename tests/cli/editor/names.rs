//! Definitions, references and renaming.

use pretty_assertions::assert_eq;

use super::open;

fn rename(text: &str, new: &str) -> Result<String, String> {
    let (snapshot, offset) = open(text);
    let edits = snapshot.rename(offset, new)?;
    Ok(String::from_utf8(snapshot.source.edited_bytes(&edits)).unwrap())
}

/// Each `«old»` of `text` has to become `new`, from whichever of them the rename starts, and nothing else.
#[track_caller]
fn assert_renames(text: &str, new: &str) {
    let plain = |text: &str| text.replace(['«', '»'], "");
    let parts = text.split(['«', '»']).enumerate();
    let expected: String =
        parts.map(|(number, part)| if number % 2 == 1 { new } else { part }).collect();
    for (at, _) in text.match_indices('«') {
        assert_eq!(
            rename(&plain(&format!("{}‸{}", &text[..at], &text[at..])), new),
            Ok(expected.clone())
        );
    }
}

#[test]
fn a_symbol_is_renamed_in_every_directive_and_action() {
    assert_renames(
        "%token <u8> «N» \"n\" /1/\n%left «N»\n%sync «N»\n%display «N» \"N\"\n%hook «N» { Some(Token::«N»(N)) }\n%%\n\
         s : «N» \"n\"? %prec «N» { f($«N», @«N», N, \"$N\") } | («N» { $«N» }) «N»[x] { $x } | #[cfg(any())] «N» ; // N\nf(N) : N { $N } ;",
        "NUM",
    );
    assert_renames(
        "%type <u8> «e»\n%start «e»\n%hide «e»\n%%\n«e» : «e»* { $«e» } | 'e' { $«e» = 1; } ;\n«e» : ;",
        "expr",
    );
    assert_renames(
        "%union { int i; }\n%token «A»\n%destructor { free($$); } «A» <i>\n%%\ns : «A» { $$ = $<i>«A»; } ;",
        "B",
    );
    assert_renames("%%\ns : «two»('a') list(s) ;\n«two»(X) : X X ;", "both");
}

#[test]
fn a_name_and_its_alias_are_renamed_apart() {
    assert_renames("%token IF «\"if\"»\n%left «\"if\"»\n%%\ns : «\"if\"» IF ;", "\"when\"");
    assert_eq!(rename("%%\ns : '‸+' \"+\" '+' ;", "-").unwrap(), "%%\ns : '-' \"+\" '-' ;");
    let (snapshot, offset) = open("%token IF \"if\"\n%%\ns : \"i‸f\" IF ;");
    assert_eq!(
        (snapshot.references(offset).len(), snapshot.definitions(offset)[0].range()),
        (4, 7..9)
    );
}

#[test]
fn local_names_are_renamed_in_their_scope() {
    assert_renames(
        "%%\nf(«X», Y) -> Vec<«X», a::X> : «X» g(«X») %if «X» == Y { $«X» } ;\ng(X) : X ;",
        "Item",
    );
    assert_renames(
        "%%\ns -> u8 : s[«a»] { $«a» } 'x' { f(«a», @«a», x.a, format!(\"{«a»:?} {{a}} a\")); |a| a } | s[a] { $a } ;",
        "left",
    );
    assert_renames(
        "%%\ns -> S : s[«x»] s[p] { format!(\"{p:>«x»$.«x»$} {p:x}\") + &format!(\"{«x»}\") + &format!(\"{x}\", x = 1) } ;",
        "width",
    );
    assert_renames("%%\ns[«r»] : 'a' { $«r» = 1; } | 'b' { @«r» } ;", "result");
    assert_renames("%token A /a/ %push «m»\n%mode «m»\n%skip /b/ %push «m»\n%%\nm : A ;", "inner");
    assert_renames("%pattern «d» /1/\n%pattern e /{«d»}[{d}]\\p{d}/\n%%\ns : /{«d»}+/ ;", "digit");
    assert_renames("%flag «F»\n%%\ns : with(«F», s) 'a' | 'b' %if !«F» ;", "Loop");
}

#[test]
fn a_field_keeps_its_name_and_a_reference_gets_the_brackets_that_it_needs() {
    let renamed = rename("%%\ns -> P : s[‸key] { P { key } } | s[key] { 1 } ;", "k");
    assert_eq!(renamed.unwrap(), "%%\ns -> P : s[k] { P { key: k } } | s[key] { 1 } ;");
    let renamed = rename("%%\ns -> P : ‸t { P { $t } } | t t[u] { f($t, $[t]) } ;", "a.b");
    assert_eq!(
        renamed.unwrap(),
        "%%\ns -> P : a.b { P { t: $[a.b] } } | a.b a.b[u] { f($[a.b], $[a.b]) } ;"
    );
}

#[test]
fn a_clash_is_refused() {
    for (text, new, why) in [
        ("%token A B\n%%\n‸s : A ;", "B", "`B` is taken, on line 1"),
        ("%token A \"a\" B \"b\"\n%%\ns : ‸\"a\" ;", "b", "`\"b\"` is taken"),
        (
            "%token A\n%%\ns : ‸A ;\nf(X) : A X ;",
            "X",
            "would change what a name means, near line 4",
        ),
        ("%token A\n%%\ns : ‸A s[b] { $A } ;", "b", "would change"),
        ("%%\ns : s[‸a] s[b] { $a + $b } ;", "b", "would change"),
        ("%%\ns -> u8 : s[‸a] { let b = 1; a + b } ;", "b", "would change"),
        ("%%\ns -> u8 : s[‸a] { $a + b } ;", "b", "would change"),
        ("%%\ns : ‸f('a') list('b') ;\nf(X) : X ;", "list", "is taken"),
        ("%%\ns : ‸\"print\" ';' ;", ";", "is taken"),
        (
            "%token ‸N\n%code { fn f() { Token::N; } }\n%%\ns : N ;",
            "Self",
            "cannot be a name in Rust",
        ),
        ("%%\ns -> u8 : s[‸a] { a } ;", "type", "cannot be a name in Rust"),
        (
            "%token ‸N\n%code { use Token::*;\nconst T: Token = N; }\n%%\ns : N ;",
            "M",
            "line 3 may mean this token",
        ),
        ("%%\n‸s : 'a' ;", "error", "built in"),
        ("%%\ns : ‸error ;", "fault", "built in"),
        ("%%\ns : ‸list(s) ;", "many", "standard library"),
        ("%%\n‸s : 'a' ;", "a b", "not a name"),
        ("%%\ns : 'a' { $‸1 } ;", "a", "a number has no name"),
        ("%%\n‸s : 'a' ;\nt : ( s { $s } ;", "u", "line 3 has `s` in a syntax error"),
    ] {
        let refusal = rename(text, new).expect_err(text);
        assert!(refusal.contains(why), "{text}: {refusal}");
    }
}

#[test]
fn a_definition_is_found_from_every_kind_of_use() {
    for text in [
        "%%\ns : ‸t ;\n«t» : 'a' ;\n«t» : 'b' ;",
        "%left «PLUS»\n%%\ns : s PLUS‸ s ;",
        "%%\ns : 'a' «t*» { ‸$2 } ;",
        "%%\ns : 'a' t[«x»] { $2‸ } ;",
        "%%\ns : t { $‸t \n«t» : 'a' ;",
        "%%\ns : ( ‸t ;\n«t» : 'a' ;",
    ] {
        let (snapshot, offset) = open(&text.replace(['«', '»'], ""));
        let mut marked = snapshot.source.text.clone();
        for span in snapshot.definitions(offset).iter().rev() {
            marked.insert(span.end, '»');
            marked.insert(span.start, '«');
        }
        assert_eq!(marked, text.replace('‸', ""));
    }
}
