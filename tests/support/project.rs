//! A user's crate, outside the workspace, that depends on this checkout.

use std::fs;

use super::{Run, Scratch, root};

/// All projects share one target folder, so that Muskox is compiled once.
pub const CARGO_SETTINGS: [(&str, &str); 3] = [
    ("CARGO_TARGET_DIR", concat!(env!("CARGO_TARGET_TMPDIR"), "/projects")),
    ("CARGO_NET_OFFLINE", "true"),
    ("CARGO_TERM_COLOR", "never"),
];

/// A crate in a temporary folder.
pub struct Project(Scratch);

impl Project {
    pub fn new(name: &str, edition: &str, has_build_script: bool) -> Self {
        let dependency = |section: &str, name: &str, folder: &str| {
            format!("[{section}]\n{name} = {{ path = {:?} }}\n", root().join(folder))
        };
        let mut manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"{edition}\"\n[workspace]\n[profile.dev]\ndebug = false\n"
        );
        manifest += &dependency("dependencies", "muskox-runtime", "runtime");
        if has_build_script {
            manifest += &dependency("build-dependencies", "muskox", "generator");
        }
        let scratch = Scratch::new();
        scratch.write("Cargo.toml", manifest);
        scratch.write("Cargo.lock", fs::read(root().join("Cargo.lock")).unwrap());
        Self(scratch)
    }

    /// Adds a line to `[dependencies]`.
    pub fn depend_on(&self, line: &str) {
        self.write(
            "Cargo.toml",
            self.read("Cargo.toml")
                .replace("[dependencies]\n", &format!("[dependencies]\n{line}\n")),
        );
    }

    pub fn cargo(&self, args: &[&str]) -> Run {
        Run::of(self.command(env!("CARGO")).args(args).envs(CARGO_SETTINGS))
    }
}

impl std::ops::Deref for Project {
    type Target = Scratch;

    fn deref(&self) -> &Scratch {
        &self.0
    }
}
