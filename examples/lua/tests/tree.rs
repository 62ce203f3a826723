//! The trees that the parser builds.

use lua::ast::{Expr, ExprKind, StatKind};
use muskox_runtime::ErrorKind;

/// The text of `expr`, with brackets around each operation.
fn grouped(expr: &Expr, text: &str) -> String {
    let between = |start, end| text[start..end].trim();
    match &expr.kind {
        ExprKind::Unary(_, operand) => {
            format!("[{} {}]", between(expr.span.start, operand.span.start), grouped(operand, text))
        }
        ExprKind::Binary(_, operands) => {
            let [left, right] = &**operands;
            let operator = between(left.span.end, right.span.start);
            format!("[{} {operator} {}]", grouped(left, text), grouped(right, text))
        }
        _ => text[expr.span.clone()].to_owned(),
    }
}

fn statements(text: &str) -> Vec<&str> {
    lua::parse(text).unwrap().into_iter().map(|stat| &text[stat.span]).collect()
}

#[test]
fn operators_bind_as_the_manual_says() {
    for (source, expected) in [
        (
            "a or b and c < d | e ~ f & g << h .. i + j * k",
            "[a or [b and [c < [d | [e ~ [f & [g << [h .. [i + [j * k]]]]]]]]]]",
        ),
        ("a - b - c .. d .. e", "[[[a - b] - c] .. [d .. e]]"),
        ("-a ^ -b ^ c * d", "[[- [a ^ [- [b ^ c]]]] * d]"),
        ("not a.b == #f(x)[1]", "[[not a.b] == [# f(x)[1]]]"),
        ("0xe+1 // 1e+1", "[0xe + [1 // 1e+1]]"),
    ] {
        let text = format!("return {source}");
        let block = lua::parse(&text).unwrap();
        let StatKind::Return(values) = &block[0].kind else { panic!("{block:?}") };
        assert_eq!(grouped(&values[0], &text), expected);
    }
}

#[test]
fn a_parenthesis_on_a_new_line_is_a_call() {
    assert_eq!(statements("a = f\n(g)() f()\n(g)()"), ["a = f\n(g)()", "f()\n(g)()"]);
    assert_eq!(statements("a = f;\n(g)()"), ["a = f", "(g)()"]);
}

#[test]
fn spans_leave_out_what_is_skipped() {
    assert_eq!(
        statements("# first line\nlocal a <close> --[=[ ]] ]=] ::top:: goto top return -- none"),
        ["local a <close>", "::top::", "goto top", "return"]
    );
}

#[test]
fn long_chains_are_dropped_without_recursion() {
    for link in ["+a", ".a", "[1]", "()", ":m''"] {
        assert_eq!(statements(&format!("x = a{}", link.repeat(200_000))).len(), 1);
    }
}

#[test]
fn nesting_is_limited_but_not_below_what_lua_allows() {
    for (open, close) in [
        ("(", ")"),
        ("{a=", "}"),
        ("- ", ""),
        ("a..", ""),
        ("f(a,", ")"),
        ("function() for i=1,2 do x=", " end end"),
    ] {
        let nested = |depth| format!("x = {}1{}", open.repeat(depth), close.repeat(depth));
        assert_eq!(statements(&nested(100)).len(), 1);
        assert_eq!(lua::parse(&nested(100_000)).unwrap_err().kind(), ErrorKind::Limit);
    }
}
