//! Lossless trees. The mode is `LANGUAGE-TOOL-TASK`, and the file holds texts with NULs between them.

mod slips;

use std::fs;
use std::hint::black_box;
use std::ops::Range;

use muskox_runtime::cst::{Cst, Kind, Role};

muskox_runtime::include_parser!(lua);
muskox_runtime::include_parser!(python);

/// A tree of either tool.
trait Tree {
    fn has_errors(&self) -> bool;

    /// The kind and the span of each node of a rule that has text.
    fn nodes(&self) -> Vec<(String, Range<usize>)>;
}

impl<K: Kind> Tree for Cst<K> {
    fn has_errors(&self) -> bool {
        self.root().has_errors()
    }

    fn nodes(&self) -> Vec<(String, Range<usize>)> {
        let nodes = self.root().descendants().filter(|node| node.role() == Role::Node);
        let nodes = nodes.filter(|node| !node.span().is_empty());
        nodes.map(|node| (format!("{:?}", node.kind()), node.span())).collect()
    }
}

impl Tree for tree_sitter::Tree {
    fn has_errors(&self) -> bool {
        self.root_node().has_error()
    }

    fn nodes(&self) -> Vec<(String, Range<usize>)> {
        let (mut nodes, mut open) = (Vec::new(), vec![self.root_node()]);
        while let Some(node) = open.pop() {
            nodes.push((node.kind().to_owned(), node.byte_range()));
            let mut cursor = node.walk();
            let children = node.named_children(&mut cursor);
            open.extend(
                children.filter(|it| it.kind() != "comment" && !it.byte_range().is_empty()),
            );
        }
        nodes
    }
}

fn main() {
    let (mode, file) = protocol::arguments();
    let texts = fs::read_to_string(file).expect("the file of texts is readable");
    let texts: Vec<&str> = texts.split('\0').collect();
    let [language, tool, task] = mode.split('-').collect::<Vec<_>>()[..] else {
        panic!("there is no mode {mode}")
    };
    let (mut lua, mut python) = (lua::Parser::new(), python::Parser::new());
    let slips = match (task, language) {
        ("slips", "lua") => slips::make(&texts, |text| lua.parse(text).0),
        ("slips", _) => slips::make(&texts, |text| python.parse(text).0),
        _ => Vec::new(),
    };
    match (tool, language) {
        ("muskox", "lua") => run(task, &texts, &slips, |text| lua.parse(text).0),
        ("muskox", _) => run(task, &texts, &slips, |text| python.parse(text).0),
        _ => {
            let (lua, python) = (tree_sitter_lua::LANGUAGE, tree_sitter_python::LANGUAGE);
            let mut parser = tree_sitter::Parser::new();
            let language = if language == "lua" { lua } else { python };
            parser.set_language(&language.into()).expect("the versions fit");
            run(task, &texts, &slips, |text| {
                parser.parse(text, None).expect("it is not cancelled")
            });
        }
    }
}

fn run<T: Tree>(
    task: &str,
    texts: &[&str],
    slips: &[slips::Slip],
    mut parse: impl FnMut(&str) -> T,
) {
    let mut parse_all = || Vec::from_iter(texts.iter().map(|text| parse(black_box(text))));
    match task {
        "time" => {
            protocol::serve(parse_all, |all| all.iter().filter(|it| it.has_errors()).count() as u64)
        }
        "memory" => {
            let before = kibibytes("VmRSS:");
            let trees = black_box(parse_all());
            let broken = trees.iter().filter(|tree| tree.has_errors()).count();
            println!("{} {broken}", (kibibytes("VmHWM:") - before) * 1024);
        }
        _ => slips.iter().for_each(|slip| println!("{}", slip.share_kept(&mut parse))),
    }
}

/// A figure of this process's memory.
fn kibibytes(key: &str) -> usize {
    let status = fs::read_to_string("/proc/self/status").expect("this is Linux");
    let line = status.lines().find_map(|line| line.strip_prefix(key)).expect("it has the key");
    line.trim_end_matches("kB").trim().parse().expect("a number")
}
