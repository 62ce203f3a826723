//! `muskox lsp`, over the protocol.

mod client;
mod files;

use std::collections::BTreeSet;
use std::fs;

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::support::{Scratch, root};
use client::{Editor, edited, place};

const SUM: &str = "%token N\n\n%%\n\ne\n  : e '+' e\n  | N\n  ;\n";

fn no_context() -> Value {
    json!({ "context": { "diagnostics": [] } })
}

#[test]
fn a_conflict_is_shown_then_explained_and_then_fixed() {
    let folder = Scratch::new();
    let mut editor = Editor::start(&folder);
    editor.open("g.y", SUM);
    // The request waits for the search.
    let actions = editor.query("codeAction", "g.y", (5, 5), no_context());
    let (listed, explained) = (editor.diagnostics("g.y"), editor.diagnostics("g.y"));
    assert_eq!((&listed[0]["code"], place(&listed[0]["range"])), (&json!("conflict"), (5, 4, 11)));
    let has_readings = |list: &[Value]| list[0]["message"].as_str().unwrap().contains("reading 2");
    assert!(!has_readings(&listed) && has_readings(&explained));
    assert_eq!(place(&explained[0]["relatedInformation"][1]["location"]["range"]), (5, 6, 9));
    assert_eq!(
        (&actions[0]["kind"], &actions[0]["isPreferred"]),
        (&json!("quickfix"), &json!(true))
    );
    let fixed = edited(SUM, &actions[0]["edit"]["changes"][editor.uri("g.y")]);
    assert_eq!(fixed, SUM.replace("N\n\n%%", "N\n\n%left '+'\n\n%%"));
    editor.type_in("g.y", (1, 0, 0), "%left '+'");
    assert_eq!(editor.diagnostics("g.y"), [Value::Null; 0]);
    assert_eq!(editor.query("codeAction", "g.y", (5, 5), no_context()), json!([]));
}

#[test]
fn every_conflict_is_shown_however_many_there_are() {
    let twins = (0..6).map(|it| format!("s : a{it} | b{it} ; a{it} : '{it}' ; b{it} : '{it}' ;\n"));
    let rules = twins.collect::<String>() + "s : 'e' e ; e : e '+' e\n| e '*' e | 'n' ;";
    let folder = Scratch::new();
    let mut editor = Editor::start(&folder);
    editor.open("g.y", &format!("%%\n{rules}"));
    editor.diagnostics("g.y");
    let conflicts = editor.diagnostics("g.y").into_iter().filter(|it| it["code"] == "conflict");
    let related = conflicts.flat_map(|it| it["relatedInformation"].as_array().unwrap().clone());
    let lines: BTreeSet<u64> = related.map(|it| place(&it["location"]["range"]).0).collect();
    assert_eq!(lines, (1..=8).collect());
}

#[test]
fn a_newer_edit_cancels_the_search_and_what_waits_for_it() {
    let python = fs::read_to_string(root().join("examples/python/src/python.y"))
        .unwrap()
        .replace("%glr-parser", "");
    let folder = Scratch::new();
    let mut editor = Editor::start(&folder);
    editor.open("g.y", &python);
    let conflict =
        editor.diagnostics("g.y").into_iter().find(|it| it["code"] == "conflict").unwrap();
    let asked = json!({ "textDocument": { "uri": editor.uri("g.y") }, "range": conflict["range"], "context": { "diagnostics": [] } });
    let [first, second] = [0, 1].map(|_| editor.request("textDocument/codeAction", asked.clone()));
    editor.notify("$/cancelRequest", json!({ "id": first }));
    let version = editor.type_in("g.y", (0, 0, 0), "%oops ");
    assert_eq!(editor.wait_for(|it| it["id"] == first)["error"]["code"], -32800);
    assert_eq!(editor.wait_for(|it| it["id"] == second)["error"]["code"], -32801);
    let next = editor.wait_for(|it| it["method"] == "textDocument/publishDiagnostics");
    assert_eq!(
        (&next["params"]["version"], &next["params"]["diagnostics"][0]["code"]),
        (&json!(version), &json!("unknown-directive"))
    );
}

#[test]
fn columns_are_counted_as_the_client_does() {
    for (encodings, column) in
        [(json!(null), 13), (json!(["utf-8", "utf-16"]), 16), (json!(["other", "utf-32"]), 12)]
    {
        let folder = Scratch::new();
        let mut editor = Editor::with(
            &folder,
            json!({ "capabilities": { "general": { "positionEncodings": encodings } } }),
        );
        editor.open("g.y", "%token NUM\r%%\r\ns : '𝄞' 'é' NUN ;\r\n");
        assert_eq!(place(&editor.diagnostics("g.y")[0]["range"]), (2, column, column + 3));
        let at = column as u32;
        let fix = editor.query("codeAction", "g.y", (2, at), no_context());
        assert_eq!(
            (&fix[0]["title"], place(&fix[0]["edit"]["changes"][editor.uri("g.y")][0]["range"]).1),
            (&json!("Write `NUM`"), column)
        );
        editor.type_in("g.y", (2, at + 2, at + 3), "M");
        assert_eq!(editor.diagnostics("g.y"), [Value::Null; 0]);
        assert_eq!(
            place(&editor.query("hover", "g.y", (2, at + 1), json!({}))["range"]),
            (2, column, column + 3)
        );
        let tokens = editor.query("semanticTokens/full", "g.y", (0, 0), json!({}));
        let last_line = tokens["data"].as_array().unwrap().chunks(5).skip(3);
        assert_eq!(last_line.map(|token| token[1].as_u64().unwrap()).sum::<u64>(), column);
    }
}

#[test]
fn each_capability_answers() {
    let text = "%token N\r\n%%\r\ne:N\r\n|e[a] N {$a};";
    let folder = Scratch::new();
    let mut editor = Editor::start(&folder);
    editor.open("g.y", text);
    let mut query = |method, position, more| editor.query(method, "g.y", position, more);
    assert_eq!(place(&query("definition", (3, 6), json!({}))[0]["range"]), (0, 7, 8));
    assert_eq!(
        query("references", (3, 6), json!({ "context": { "includeDeclaration": false } }))
            .as_array()
            .unwrap()
            .len(),
        2
    );
    assert_eq!(
        query("documentHighlight", (2, 0), json!({}))
            .as_array()
            .unwrap()
            .iter()
            .map(|it| &it["kind"])
            .collect::<Vec<_>>(),
        [3, 2]
    );
    assert_eq!(place(&query("prepareRename", (3, 10), json!({}))), (3, 10, 11));
    assert_eq!(
        query("rename", (2, 0), json!({ "newName": "N" }))["message"],
        "`N` is taken, on line 1"
    );
    let item = &query("completion", (3, 10), json!({}))[0];
    assert_eq!(
        (&item["textEdit"]["newText"], place(&item["textEdit"]["range"])),
        (&json!("$a"), (3, 9, 10))
    );
    assert_eq!(query("documentSymbol", (0, 0), json!({}))[1]["name"], "e");
    assert_eq!(query("foldingRange", (0, 0), json!({})), json!([{ "startLine": 2, "endLine": 3 }]));
    let edits =
        query("formatting", (0, 0), json!({ "options": { "tabSize": 8, "insertSpaces": false } }));
    assert_eq!(
        edited(text, &edits),
        "%token N\r\n\r\n%%\r\n\r\ne\r\n  : N\r\n  | e[a] N  {$a}\r\n  ;\r\n"
    );
}

#[test]
fn wrong_messages_are_refused_and_the_server_goes_on() {
    let folder = Scratch::new();
    let mut editor = Editor::with(&folder, json!({ "initializationOptions": { "cargo": true } }));
    assert!(
        editor
            .wait_for(|it| it["method"] == "window/showMessage")
            .to_string()
            .contains("`cargo` has no effect")
    );
    assert_eq!(editor.ask("no/such", json!({}))["error"]["code"], -32601);
    assert_eq!(editor.ask("textDocument/hover", json!({ "position": 1 }))["error"]["code"], -32602);
    editor.notify("textDocument/didOpen", json!([]));
    ["{", r#"{"id":null,"error":{"code":1,"message":""}}"#]
        .iter()
        .for_each(|body| editor.send_raw(body));
    let text = r"%%\ns : '\ud83d' '\ud83d\ude00' '\\\\' x ;";
    let document = format!(
        r#"{{"uri":"{}","languageId":"yacc","version":1,"text":"{text}"}}"#,
        editor.uri("half.y")
    );
    editor.send_raw(&format!(
        r#"{{"method":"textDocument/didOpen","params":{{"textDocument":{document}}}}}"#
    ));
    assert_eq!(place(&editor.diagnostics("half.y")[0]["range"]), (1, 18, 19));
    editor.type_in("closed.y", (0, 0, 0), "x");
    assert_eq!(editor.query("hover", "closed.y", (0, 0), json!({})), Value::Null);
    let document = json!({ "uri": "untitled:One", "languageId": "yacc", "version": 1, "text": "" });
    editor.notify("textDocument/didOpen", json!({ "textDocument": document }));
    assert_eq!(
        editor.wait_for(|it| it["params"]["uri"] == "untitled:One")["params"]["diagnostics"][0]["severity"],
        1
    );
    editor.open("g.y", "%%\ns : '𝄞' {");
    editor.type_in("g.y", (99, 7, 2), "é");
    editor.type_in("g.y", (1, 6, u32::MAX), "");
    assert_eq!(editor.query("hover", "g.y", (u32::MAX, u32::MAX), json!({}))["code"], Value::Null);
    assert_eq!(
        editor.query(
            "formatting",
            "g.y",
            (0, 0),
            json!({ "options": { "tabSize": 2, "insertSpaces": true } })
        ),
        Value::Null
    );
    assert_eq!(editor.ask("shutdown", Value::Null)["result"], Value::Null);
    assert_eq!(editor.query("hover", "g.y", (0, 0), json!({}))["code"], -32600);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.server.wait().unwrap().code(), Some(0));
}

#[test]
fn an_exit_without_a_shutdown_is_a_failure() {
    let folder = Scratch::new();
    let mut editor = Editor::start(&folder);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.server.wait().unwrap().code(), Some(1));
}

#[test]
fn other_notations_and_features_are_checked_as_on_the_command_line() {
    let folder = Scratch::new();
    let mut editor =
        Editor::with(&folder, json!({ "initializationOptions": { "features": ["on"] } }));
    editor.open("g.y", "%%\ns : 'a' | #[cfg(feature = \"on\")] x | #[cfg(feature = \"off\")] y ;");
    assert_eq!(
        editor.diagnostics("g.y").iter().map(|it| place(&it["range"]).1).collect::<Vec<_>>(),
        [33]
    );
    editor.open("l.lalrpop", "grammar;\npub E: () = { E E => (), \"a\" => () };");
    assert_eq!(editor.diagnostics("l.lalrpop")[0]["code"], "conflict");
    editor.open("c.y", "%{\n#include <a.h>\n%}\n%union { int i; }\n%token <i> N\n%%\ns : N { printf(\"%d\", $1); } ;");
    assert!(editor.diagnostics("c.y").iter().all(|it| it["severity"] == 3));
}
