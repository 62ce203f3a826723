//! The command, as a user sees it.

use std::fs;
use std::process::Command;

/// The exit status and the messages.
fn check(path: &str) -> (Option<i32>, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_lua-check")).arg(path).output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

/// `UPDATE_SNAPSHOTS=1` rewrites `mistakes.txt`.
#[test]
fn each_mistake_is_one_error() {
    let (status, messages) = check("tests/mistakes.lua");
    if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
        fs::write("tests/mistakes.txt", &messages).unwrap();
    }
    pretty_assertions::assert_str_eq!(fs::read_to_string("tests/mistakes.txt").unwrap(), messages);
    assert_eq!(status, Some(1));
}

#[test]
fn strings_and_comments_need_not_be_utf8() {
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/latin1.lua");
    fs::write(path, b"print('caf\xe9') -- \xff").unwrap();
    assert_eq!(check(path), (Some(0), String::new()));
}

#[test]
fn a_missing_file_is_named() {
    let (status, message) = check("missing.lua");
    assert!(status == Some(2) && message.starts_with("missing.lua: "), "{message}");
}

#[test]
fn many_errors_on_one_long_line_take_a_line_each_up_to_a_hundred() {
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/minified.lua");
    fs::write(path, "x = f(1 2); y = 1; z = 2; ".repeat(1000)).unwrap();
    let (status, messages) = check(path);
    assert_eq!((status, messages.lines().count()), (Some(1), 101));
    assert!(messages.ends_with(": and 900 more errors\n"), "{messages}");
}
