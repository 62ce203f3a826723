//! Puts a parser where `include_parser!` looks for it.
//!
//! | The macro | Reads |
//! |---|---|
//! | `include_parser!(calc)` | `OUT_DIR/calc.rs` |
//! | `include_parser!(name, "src/calc.y")` | `OUT_DIR/muskox/src/calc.y.rs` |
//!
//! The macro can only join strings, so a path such as `../../calc.y` would lead out of `OUT_DIR`.
//! For such a grammar `muskox` becomes a symbolic link to a folder deep inside `OUT_DIR`, from which
//! each `..` leads only one level back up.

use std::path::{Component, Path, PathBuf};
use std::{env, fs, io};

use super::outputs::Outputs;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::syntax::host::is_keyword;

/// How many levels a grammar's path can go up.
const DEPTH: usize = 16;

/// Writes `module` under the grammar's path and under its name.
pub(super) fn place(
    module: &str,
    outputs: &mut Outputs,
    diagnostics: &mut Diagnostics,
) -> Result<(), Diagnostic> {
    let grammar = outputs.grammar;
    let package = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    let inside = grammar.strip_prefix(package).unwrap_or(grammar);
    let mut can_be_included_by_path = false;
    for path in [inside].into_iter().chain((inside != grammar).then_some(grammar)) {
        if let Some(file) = file_for(&outputs.out_dir, path) {
            outputs.write_parser(&file, module, diagnostics)?;
            can_be_included_by_path = true;
        }
    }
    let stem = grammar.file_stem().unwrap_or_default().to_string_lossy();
    let name = stem.replace(|character: char| !character.is_alphanumeric(), "_");
    // The macro spells the module as the program does, and so a keyword with its `r#`.
    let raw = is_keyword(&name).then(|| format!("r#{name}"));
    for name in [name].into_iter().chain(raw) {
        let file = outputs.out_dir.join(name + ".rs");
        let Some(other) = outputs.other_grammar_at(&file) else {
            outputs.write_parser(&file, module, diagnostics)?;
            continue;
        };
        let (first, second) = (other.display(), inside.display().to_string());
        let advice = match can_be_included_by_path {
            true => format!("write `include_parser!(module, {second:?})`"),
            false => "give one a file of its own with `Builder::output`".to_owned(),
        };
        let message = format!("{first} and {second} have one name: {advice}");
        outputs.write(&file, &format!("compile_error!({message:?});\n"))?;
        if !can_be_included_by_path {
            diagnostics.push(Diagnostic::warning(Code::Usage, message));
        }
    }
    Ok(())
}

/// The file that the macro reads for `grammar`, with its folder made, if it lies in `out_dir`.
fn file_for(out_dir: &Path, grammar: &Path) -> Option<PathBuf> {
    let root = out_dir.join("muskox");
    let levels_up = grammar.components().filter(|part| *part == Component::ParentDir).count();
    let has_drive = matches!(grammar.components().next(), Some(Component::Prefix(_)));
    // Without symbolic links, one level up is still inside `OUT_DIR`.
    if has_drive || levels_up > DEPTH || (levels_up > 0 && deepen(&root).is_err() && levels_up > 1)
    {
        return None;
    }
    let mut file = root.into_os_string();
    [Path::new("/"), grammar, Path::new(".rs")].iter().for_each(|part| file.push(part));
    let file = PathBuf::from(file);
    // If this fails, so does the write, with the better message.
    let _ = file.parent().map(fs::create_dir_all);
    Some(file)
}

/// Moves the folder `root` down by [`DEPTH`] levels, and leaves a link in its place.
#[cfg(unix)]
fn deepen(root: &Path) -> io::Result<()> {
    if root.is_symlink() {
        return Ok(());
    }
    let link = PathBuf::from("muskox-outside".to_owned() + &"/_".repeat(DEPTH));
    let deep = root.with_file_name(&link);
    fs::create_dir_all(root)?;
    fs::create_dir_all(&deep)?;
    fs::rename(root, &deep)?;
    std::os::unix::fs::symlink(link, root).or_else(|error| fs::rename(deep, root).and(Err(error)))
}

/// Elsewhere `..` is taken out of a path before any link is followed.
#[cfg(not(unix))]
fn deepen(_: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
