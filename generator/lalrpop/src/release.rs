//! Which LALRPOP a project is written against, and how the releases differ.

use std::fs;
use std::path::Path;

/// A release of LALRPOP, by its minor number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Release(pub u32);

impl Release {
    /// The last one whose behaviour is known.
    pub const NEWEST: Release = Release(23);

    /// That of the `lalrpop-util` which the package in `folder` depends on. Its manifest mostly says so,
    /// and otherwise that of its workspace, or the lock file.
    pub(crate) fn of_package(folder: &Path) -> Self {
        let read = |name: &'static str| {
            folder.ancestors().filter_map(move |it| fs::read_to_string(it.join(name)).ok())
        };
        let required =
            read("Cargo.toml").find_map(|text| requirement(&text)).and_then(|it| minor(&it));
        required
            .or_else(|| read("Cargo.lock").find_map(|text| locked(&text)))
            .unwrap_or(Self::NEWEST)
    }

    /// The variant of `ParseError` for input that ends too soon.
    pub(crate) fn end_variant(self) -> &'static str {
        if self.0 < 20 { "UnrecognizedEOF" } else { "UnrecognizedEof" }
    }

    /// Whether errors name only those terminals that can be shifted.
    pub(crate) fn expects_exactly(self) -> bool {
        self.0 >= 20
    }

    /// Whether errors list terminals by name, and not as they are declared.
    pub(crate) fn sorts_terminals(self) -> bool {
        self.0 < 21
    }

    /// Whether several `<>` in one action take one value each.
    pub(crate) fn deals_out_values(self) -> bool {
        self.0 >= 23
    }

    /// Whether a module's path comes from the folder that was searched, and not from `set_in_dir`.
    pub(crate) fn places_by_search(self) -> bool {
        self.0 >= 23
    }
}

/// The version of `lalrpop-util` that a manifest asks for, on its line or in its table.
fn requirement(manifest: &str) -> Option<String> {
    let names_it = |text: &str| text.replace('_', "-").contains("lalrpop-util");
    let mut is_in_table = false;
    for line in manifest.lines().map(|line| line.split('#').next().unwrap_or_default().trim()) {
        if line.starts_with('[') {
            is_in_table = names_it(line);
        } else if let Some((key, value)) = line.split_once('=')
            && ((is_in_table && key.trim() == "version") || names_it(key))
        {
            let value = value.split_once("version").map_or(value, |it| it.1);
            let quoted = value.trim_start_matches([' ', '=']).strip_prefix(['"', '\'']);
            if let Some(version) = quoted.and_then(|rest| rest.split(['"', '\'']).next()) {
                return Some(version.to_owned());
            }
        }
    }
    None
}

/// The one release that a requirement such as `^0.20.2` allows.
fn minor(requirement: &str) -> Option<Release> {
    let rest = requirement.trim_start_matches(['^', '~', '=', ' ']).strip_prefix("0.")?;
    Some(Release(rest.split('.').next()?.parse().ok()?))
}

/// The newest `lalrpop-util` in a lock file.
fn locked(lock: &str) -> Option<Release> {
    let (_, rest) = lock.rsplit_once("name = \"lalrpop-util\"")?;
    minor(rest.split('"').nth(1)?)
}

#[cfg(test)]
mod tests {
    use super::Release;

    #[test]
    fn the_release_is_that_of_lalrpop_util() {
        let lock = "[[package]]\nname = \"lalrpop-util\"\nversion = \"0.21.0\"\n";
        let workspace = "[workspace.dependencies]\nlalrpop-util = '0.22'";
        for (manifest, minor) in [
            ("lalrpop-util = \"0.20.2\"", 20),
            ("lalrpop-util = { features = [\"lexer\"], version = \"=0.19.9\" }", 19),
            ("[dependencies.lalrpop-util]\nfeatures = [\"lexer\"]\nversion = \"^0.20\"", 20),
            ("# lalrpop-util = \"0.19\"\nlalrpop-util.version = \"0.23\"", 23),
            ("[package]\nversion = \"0.1.0\"\n[dependencies]\nlalrpop-util.workspace = true", 22),
            ("lalrpop-util = \">=0.19, <0.22\"", 21),
        ] {
            let root = tempfile::tempdir().unwrap();
            let package = root.path().join("member");
            std::fs::create_dir(&package).unwrap();
            std::fs::write(root.path().join("Cargo.lock"), lock).unwrap();
            std::fs::write(root.path().join("Cargo.toml"), workspace).unwrap();
            std::fs::write(package.join("Cargo.toml"), manifest).unwrap();
            assert_eq!(Release::of_package(&package), Release(minor), "{manifest}");
        }
    }
}
