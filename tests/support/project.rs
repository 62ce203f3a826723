//! A user's crate, outside the workspace, that depends on this checkout.

use std::fs;

use super::{Run, Scratch, root};

/// A crate in a temporary folder. All share one target folder, so Muskox is compiled once.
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

    pub fn cargo(&self, args: &[&str]) -> Run {
        let target = concat!(env!("CARGO_TARGET_TMPDIR"), "/projects");
        Run::of(
            self.command(env!("CARGO"))
                .args(args)
                .env("CARGO_TARGET_DIR", target)
                .env("CARGO_NET_OFFLINE", "true")
                .env("CARGO_TERM_COLOR", "never"),
        )
    }
}

impl std::ops::Deref for Project {
    type Target = Scratch;

    fn deref(&self) -> &Scratch {
        &self.0
    }
}
