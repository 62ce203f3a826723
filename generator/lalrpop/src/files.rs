//! Finds grammars, and keeps their modules up to date.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::{fs, io};

use muskox::diagnostic::{Code, Diagnostic, Diagnostics, Reported};
use muskox::limits::Limits;
use muskox::source::Source;

use crate::grammar::Options;

/// The `.lalrpop` files in and below `folder`, in order. Links are followed, but not in a circle.
pub(crate) fn grammars(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    search(folder, &mut Vec::new(), &mut found).map(|()| found)
}

fn search(folder: &Path, open: &mut Vec<PathBuf>, found: &mut Vec<PathBuf>) -> io::Result<()> {
    let named = |error: io::Error| {
        io::Error::new(error.kind(), format!("cannot search {}: {error}", folder.display()))
    };
    let identity = folder.canonicalize().map_err(named)?;
    if open.contains(&identity) {
        return Ok(());
    }
    open.push(identity);
    let entries = fs::read_dir(folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let mut paths: Vec<PathBuf> = entries.map_err(named)?.iter().map(fs::DirEntry::path).collect();
    paths.sort();
    for path in paths {
        if path.is_dir() {
            // Cargo makes and removes folders under `target` while this runs.
            match search(&path, open, found) {
                Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
                _ => {}
            }
        } else if path.is_file() && path.extension().is_some_and(|it| it == "lalrpop") {
            found.push(path);
        }
    }
    open.pop();
    Ok(())
}

/// Writes the module for `grammar` to `output`, unless that is up to date and it is not `forced`.
pub(crate) fn update(
    grammar: &Path,
    output: &Path,
    options: &Options,
    forced: bool,
) -> Result<(), muskox::Error> {
    let mut source = Rc::new(Source::new(grammar.display().to_string(), ""));
    let mut diagnostics = Diagnostics::default();
    let mut run = || -> Result<(), Reported> {
        let bytes = muskox::files::read_bytes(grammar, &Limits::default());
        let bytes = bytes.map_err(|fault| diagnostics.fail(fault))?;
        let header = header(&bytes, options);
        if !forced && is_current(output, &header) {
            return Ok(());
        }
        let decoded = muskox::files::decode(&source.name, bytes);
        source = decoded.map_err(|fault| diagnostics.fail(fault))?.into();
        let module = header + &crate::generate(&source, options, &mut diagnostics)?;
        write(output, &module).map_err(|fault| diagnostics.fail(fault))
    };
    run().map_err(|_| muskox::Error::new(&diagnostics, &source))
}

fn write(output: &Path, module: &str) -> Result<(), Diagnostic> {
    if let Some(folder) = output.parent() {
        fs::create_dir_all(folder).map_err(|error| {
            Diagnostic::error(Code::Io, format!("cannot create {}: {error}", folder.display()))
        })?;
    }
    // Older releases of LALRPOP leave their output read-only, and it is there to be replaced.
    let is_generated = || fs::read(output).is_ok_and(|old| old.starts_with(GENERATED.as_bytes()));
    if fs::metadata(output).is_ok_and(|it| it.permissions().readonly()) && is_generated() {
        let _ = fs::remove_file(output);
    }
    muskox::files::write(output, module.as_bytes())
}

/// Whether `output` was made of the same, and not by an earlier build of this generator.
fn is_current(output: &Path, header: &str) -> bool {
    let date = |path: &Path| fs::metadata(path).and_then(|it| it.modified()).ok();
    let generator = std::env::current_exe().ok().and_then(|path| date(&path));
    generator.is_some_and(|built| date(output) >= Some(built))
        && fs::read(output).is_ok_and(|old| old.starts_with(header.as_bytes()))
}

const GENERATED: &str = "// auto-generated: ";

/// The first lines of a module, in LALRPOP's form. Projects that check their parser in compare the hash.
fn header(grammar: &[u8], options: &Options) -> String {
    let (version, release) = (env!("CARGO_PKG_VERSION"), options.release.0);
    let mut header =
        format!("{GENERATED}\"muskox-lalrpop {version}, as lalrpop 0.{release}\"\n// sha3: ");
    sha3(grammar).iter().for_each(|byte| _ = write!(header, "{byte:02x}"));
    header + &format!("\n// features: {}\n", options.features.names().join(",").escape_debug())
}

/// SHA3-256. The crates that have it whole would add several more to a first build.
fn sha3(bytes: &[u8]) -> Vec<u8> {
    const RATE: usize = 136;
    let mut padded = [bytes, &[0x06]].concat();
    padded.resize(padded.len().next_multiple_of(RATE), 0);
    padded.last_mut().into_iter().for_each(|last| *last |= 0x80);
    let mut state = [0; 25];
    for block in padded.chunks(RATE) {
        for (lane, &eight) in state.iter_mut().zip(block.as_chunks().0) {
            *lane ^= u64::from_le_bytes(eight);
        }
        keccak::f1600(&mut state);
    }
    state[..4].iter().flat_map(|lane| lane.to_le_bytes()).collect()
}

#[cfg(test)]
mod tests {
    use super::header;
    use crate::grammar::Options;

    #[test]
    fn the_hash_is_sha3_256() {
        // NIST's examples: no bytes, and 200 of 0xa3, which take two blocks.
        for (bytes, hash) in [
            (&[][..], "a7ffc6f8bf1ed76651c14756a061d662f580ff4de43b49fa82d80a4b80f8434a"),
            (&[0xa3; 200], "79f38adec5c20307a98ef76e8324afbfd46cfd81b22e3973c65fa1bd9de31787"),
        ] {
            let header = header(bytes, &Options::default());
            assert_eq!(header.lines().nth(1), Some(&*format!("// sha3: {hash}")));
        }
    }
}
