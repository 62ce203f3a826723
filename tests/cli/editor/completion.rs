//! Completion.

use pretty_assertions::assert_eq;

use super::open;

/// What is replaced, and the candidates.
fn complete(text: &str) -> (String, Vec<String>) {
    let (snapshot, offset) = open(text);
    let completion = snapshot.complete(offset);
    (
        snapshot.source.slice(completion.span).to_owned(),
        completion.candidates.into_iter().map(|it| it.text).collect(),
    )
}

#[test]
fn each_place_has_its_own_words() {
    for (text, replaced, wanted, unwanted) in [
        ("%to‸\n%%\ns : ;", "%to", "%token %left %sample", "s %union"),
        ("%%\ns : 'a' %‸", "%", "%prec %empty", "s %token"),
        ("%%\ns : 'a' ;\n%‸", "%", "%inline %token", "%prec"),
        ("%token N\n%%\ns : N %prec ‸", "", "N", "s list"),
        ("%token N\n%start ‸\n%%\ns : N ;", "", "s", "N"),
        ("%flag F\n%%\ns : with(‸", "", "F", "s"),
        ("%pattern digit /1/\n%token N /{d‸/\n%%\ns : N ;", "d", "digit", "N"),
        ("%define lr.‸\n%%\ns : ;", "lr.", "lr.type limit.states", "s"),
        ("%define lr.type ‸\n%%\ns : ;", "", "ielr canonical-lr", "s lr.type"),
        ("%allow conflict un‸\n%%\ns : ;", "un", "unused-token", "s"),
        ("%token A /a/ %push ‸\n%mode m\n%%\ns : A ;", "", "m initial", "A"),
        (
            "%token NUM \"n\"\n%left UP\n%%\ns : '+' N‸\nf(X) : ;",
            "N",
            "s f NUM \"n\" UP '+' error list",
            "X N",
        ),
        ("%flag F\n%%\ns : ;\nf(X) : s %if ‸", "", "F X", "s"),
        ("%%\ns : \"while\" \"wh‸\"", "\"wh\"", "\"while\"", "s \"wh\""),
        ("%hook error { $‸ }\n%%\ns : ;", "$", "$edit", "$text"),
        ("%token A /a/ { $t‸ }\n%%\ns : A ;", "$t", "$text", "$1"),
    ] {
        let (span, words) = complete(text);
        let has = |word: &str| words.iter().any(|it| it == word);
        assert!(
            span == replaced && wanted.split(' ').all(has) && !unwanted.split(' ').any(has),
            "{text}: {span} {words:?}"
        );
    }
}

#[test]
fn an_action_has_the_values_that_it_can_see() {
    assert_eq!(
        complete("%%\ns : s[a] t t u? { $‸ } v ;").1,
        ["$a", "$1", "$2", "$3", "$u", "$4", "$$"]
    );
    assert_eq!(complete("%%\ns : a (b { @b‸ }) ;").1, ["@b", "@1", "@$", "@next"]);
    assert_eq!(
        complete("%%\ns : a.b { f($‸\n | c ;"),
        ("$".to_owned(), ["$[a.b]", "$1", "$$"].map(String::from).into())
    );
    for text in [
        "%%\ns : a { a‸ } ;",
        "%%\ns : a { \"$‸\" } ;",
        "%%\ns : a // a‸",
        "%%\ns : a ;\n%%\nfn a‸",
        "%%‸",
        "%include \"‸\"\n%%\ns : \"a\" ;",
    ] {
        assert_eq!(complete(text).1, [""; 0], "{text}");
    }
}
