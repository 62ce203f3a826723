//! Which grammar files include which. A file that is included means something only as part of the whole.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fs;
use std::path::{Path, PathBuf};

use muskox::{files, syntax};

use super::documents::Documents;

/// A search of the workspace ends after so many entries of folders.
const MAX_ENTRIES: usize = 20_000;

/// Whether the name of a file says that it is a grammar.
pub fn is_grammar(path: &Path) -> bool {
    path.extension().is_some_and(|it| it == "y" || it == "yy")
}

/// For each file with an `%include`, the files that it names.
#[derive(Default)]
pub struct Includes(BTreeMap<PathBuf, Vec<PathBuf>>);

impl Includes {
    /// Reads the open files, those in `folders`, and those beside each open file and one folder above it.
    pub fn search(folders: &[PathBuf], documents: &Documents) -> Self {
        let near = documents.keys().flat_map(|key| key.ancestors().skip(1).take(2));
        let mut open: VecDeque<(PathBuf, bool)> =
            near.map(|folder| (folder.to_owned(), false)).collect();
        open.extend(folders.iter().map(|folder| (folder.clone(), true)));
        let (mut found, mut entries) = (BTreeSet::from_iter(documents.keys().cloned()), 0);
        while let Some((folder, goes_down)) = open.pop_front() {
            for entry in
                fs::read_dir(folder).into_iter().flatten().flatten().take(MAX_ENTRIES - entries)
            {
                let (path, name) = (entry.path(), entry.file_name());
                let is_own = !name.as_encoded_bytes().starts_with(b".")
                    && name != "target"
                    && name != "node_modules";
                if is_grammar(&path) {
                    found.insert(files::identity(&path));
                } else if goes_down && is_own && entry.file_type().is_ok_and(|it| it.is_dir()) {
                    open.push_back((path, true));
                }
                entries += 1;
            }
        }
        let mut includes = Self::default();
        found.iter().for_each(|key| includes.update(key, documents));
        includes
    }

    /// Reads the file `key` again.
    pub fn update(&mut self, key: &Path, documents: &Documents) {
        let written =
            documents.source(key).map_or(Vec::new(), |source| syntax::includes(&source, 0));
        let named: Vec<PathBuf> =
            written.iter().map(|it| files::identity(&key.with_file_name("").join(it))).collect();
        match named.is_empty() {
            true => self.0.remove(key),
            false => self.0.insert(key.to_owned(), named),
        };
    }

    /// The main files of the grammars that `key` is part of. There is at least one.
    pub fn roots(&self, key: &Path) -> Vec<PathBuf> {
        let (mut roots, mut seen, mut open) = (Vec::new(), BTreeSet::from([key]), vec![key]);
        while let Some(file) = open.pop() {
            let includers = self.0.iter().filter(|(_, named)| named.iter().any(|it| it == file));
            let includers: Vec<&Path> = includers.map(|(includer, _)| &**includer).collect();
            roots.extend(includers.is_empty().then(|| file.to_owned()));
            open.extend(includers.into_iter().filter(|includer| seen.insert(includer)));
        }
        roots.sort();
        // Where files include each other, the check reports that.
        if roots.is_empty() { vec![key.to_owned()] } else { roots }
    }
}
