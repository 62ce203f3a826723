//! Where things are.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

/// A path from tests/bench.
pub fn bench(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(path)
}

/// A path from the root of the repository.
pub fn repository(path: &str) -> PathBuf {
    bench("../..").join(path)
}

/// A path from the folder of shared grammars and workloads, which lies beside the repository.
pub fn shared(path: &str) -> PathBuf {
    repository("../shared").join(path)
}

/// A grammar of a real project.
pub fn shared_grammar(name: &str) -> PathBuf {
    shared(&format!("grammars/{name}.y"))
}

/// A path in the folder for all that is generated. Its own folder then exists.
pub fn scratch(path: &str) -> Result<PathBuf> {
    let path = bench("target").join(path);
    path.parent().map(fs::create_dir_all).transpose()?;
    Ok(path)
}

pub fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

/// Writes a scratch file, unless it is as it should be: then nothing that depends on it is rebuilt.
pub fn save(path: &str, contents: impl AsRef<[u8]>) -> Result<PathBuf> {
    let path = scratch(path)?;
    if !fs::read(&path).is_ok_and(|old| old == contents.as_ref()) {
        fs::write(&path, contents).with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(path)
}
