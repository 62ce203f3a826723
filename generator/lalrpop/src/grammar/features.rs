//! `#[cfg]`.

use crate::syntax::{Cfg, File};

/// The Cargo features that are on.
#[derive(Clone, Debug, Default)]
pub struct Features(Vec<String>);

/// Cargo tells a build script its features in capitals, and with `_` for `-`.
fn normalise(name: &str) -> String {
    name.to_lowercase().replace('_', "-")
}

impl Features {
    /// These are on.
    pub fn new(names: impl IntoIterator<Item = String>) -> Self {
        let mut names: Vec<String> = names.into_iter().map(|name| normalise(&name)).collect();
        names.sort();
        Self(names)
    }

    /// Their names, in order.
    pub fn names(&self) -> &[String] {
        &self.0
    }

    fn holds(&self, condition: &Cfg) -> bool {
        match condition {
            Cfg::Feature(name) => self.0.contains(&normalise(name)),
            Cfg::Not(inner) => !self.holds(inner),
            Cfg::All(all) => self.all_hold(all),
            Cfg::Any(any) => any.iter().any(|one| self.holds(one)),
        }
    }

    fn all_hold(&self, conditions: &[Cfg]) -> bool {
        conditions.iter().all(|one| self.holds(one))
    }

    /// Takes out of `file` what is switched off.
    pub(super) fn apply(&self, file: &mut File) {
        file.rules.retain(|rule| self.all_hold(&rule.conditions));
        for rule in &mut file.rules {
            rule.alternatives.retain(|alternative| self.all_hold(&alternative.conditions));
        }
        for rung in &mut file.rungs {
            rung.retain(|entry| self.all_hold(&entry.conditions));
        }
        if let Some(tokens) = &mut file.tokens {
            tokens.conversions.retain(|conversion| self.all_hold(&conversion.conditions));
        }
    }
}
