//! How soon the language server answers an edit, and whether it grows.

use std::io::BufReader;
use std::path::Path;
use std::process::{Child, ChildStdout, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use lsp_server::Message;
use serde_json::{Value, json};

use crate::files;
use crate::options::Options;
use crate::process::{Cost, command};
use crate::table::{self, Target};
use crate::tools::{bison_generator, muskox_command};

const URI: &str = "untitled:edited.y";

/// A server with one open grammar.
struct Server {
    process: Child,
    output: BufReader<ChildStdout>,
    version: usize,
    /// The number of the line that is edited, which is the last.
    line: usize,
}

impl Server {
    fn open(text: &str) -> Result<Self> {
        let mut process = command(muskox_command()?, ["lsp"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let output = BufReader::new(process.stdout.take().context("its output is piped")?);
        let mut server = Self { process, output, version: 0, line: text.lines().count() };
        server
            .send(json!({ "id": 0, "method": "initialize", "params": { "capabilities": {} } }))?;
        server.send(json!({ "method": "initialized", "params": {} }))?;
        let document = json!({ "uri": URI, "languageId": "yacc", "version": 0, "text": text });
        server.send(
            json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }),
        )?;
        server.first_diagnostics()?;
        Ok(server)
    }

    fn send(&mut self, message: Value) -> Result<()> {
        let input = self.process.stdin.as_mut().context("its input is piped")?;
        Ok(serde_json::from_value::<Message>(message)?.write(input)?)
    }

    fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Result<Value> {
        loop {
            let message = json!(Message::read(&mut self.output)?.context("the server has ended")?);
            if is_wanted(&message) {
                return Ok(message);
            }
        }
    }

    fn first_diagnostics(&mut self) -> Result<Value> {
        let version = self.version;
        Ok(self.wait_for(|message| message["params"]["version"] == version)?["params"]["diagnostics"].take())
    }

    /// Puts `rule` on the last line. Gives the seconds until the first diagnostics, and those.
    fn edit(&mut self, rule: &str) -> Result<(f64, Value)> {
        self.version += 1;
        let [start, end] =
            [0, 10_000].map(|character| json!({ "line": self.line, "character": character }));
        let change = json!({ "range": { "start": start, "end": end }, "text": rule });
        let params = json!({ "textDocument": { "uri": URI, "version": self.version }, "contentChanges": [change] });
        let started = Instant::now();
        self.send(json!({ "method": "textDocument/didChange", "params": params }))?;
        let diagnostics = self.first_diagnostics()?;
        Ok((started.elapsed().as_secs_f64(), diagnostics))
    }

    fn hover(&mut self) -> Result<()> {
        let params = json!({ "textDocument": { "uri": URI }, "position": { "line": self.line, "character": 0 } });
        self.send(json!({ "id": 1, "method": "textDocument/hover", "params": params }))?;
        self.wait_for(|message| message["id"] == 1).map(drop)
    }

    fn resident_megabytes(&self) -> Result<f64> {
        let status = files::read(Path::new(&format!("/proc/{}/status", self.process.id())))?;
        let line =
            status.lines().find_map(|line| line.strip_prefix("VmRSS:")).context("no VmRSS")?;
        Ok(line.trim_end_matches("kB").trim().parse::<f64>()? / 1000.0)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

/// The declarations and rules of a shared grammar.
fn rules_of(name: &str) -> Result<String> {
    let text = files::read(&files::shared_grammar(name))?;
    Ok(text
        .match_indices("\n%%")
        .nth(1)
        .map_or(&*text, |(at, _)| &text[..at])
        .trim_end()
        .to_owned()
        + "\n")
}

pub fn run(options: &Options) -> Result<()> {
    table::comparison("Muskox", "Bison", "Muskox ÷ Bison");
    let cases = [("lua", "Lua", "lua53", "exp"), ("sql", "PostgreSQL", "postgresql", "a_expr")];
    for (_, title, name, expression) in cases.into_iter().filter(|case| options.wants(case.0)) {
        let text = rules_of(name)?;
        let mut server = Server::open(&text)?;
        let edits = [
            ("a new alternative", format!("{expression} : '`' {expression} '`' ;"), false),
            ("a new conflict", format!("{expression} : {expression} '`' {expression} ;"), true),
        ];
        for (what, rule, is_new_conflict) in edits {
            let bison = bison_generator(&files::save("edited.y", format!("{text}{rule}\n"))?)?;
            let (mut ours, mut theirs) = (Vec::new(), Vec::new());
            for _ in 0..options.rounds() {
                let (seconds, diagnostics) = server.edit(&rule)?;
                ensure!(
                    !is_new_conflict || diagnostics.to_string().contains("'`'"),
                    "no conflict in {diagnostics}"
                );
                ours.push(seconds);
                // A syntax error ends the search, which would otherwise compete with Bison.
                server.edit("?")?;
                theirs.push(Cost::of_attempt(&bison)?.wall_seconds);
            }
            table::times(
                &format!("{title}, {what}"),
                median(ours),
                median(theirs),
                Target::AtMost(0.2),
            );
        }
    }
    table::note(
        "From sending an edit to reading its first diagnostics, against all of Bison on the edited file. Both are medians.",
    );
    if options.wants("lua") { growth() } else { Ok(()) }
}

fn median(mut seconds: Vec<f64>) -> f64 {
    seconds.sort_by(f64::total_cmp);
    seconds[seconds.len() / 2]
}

fn growth() -> Result<()> {
    let mut server = Server::open(&rules_of("lua53")?)?;
    let mut after = |edits: usize| {
        for _ in 0..edits {
            let name = format!("rule_{}", server.version);
            server.edit(&format!("exp : {name} ; {name} : exp '`' exp ;"))?;
            server.hover()?;
        }
        server.resident_megabytes()
    };
    let (early, late) = (after(1_000)?, after(9_000)?);
    table::comparison("After 10,000", "After 1,000", "Ratio");
    let shown = [late, early].map(|megabytes| format!("{megabytes:.1} MB"));
    table::ratio(
        "Memory, with a new name, a conflict and a hover at each edit",
        shown,
        late / early,
        Target::AtMost(1.25),
    );
    Ok(())
}
