//! What the sections can be told.

use crate::tools::Tool;

#[derive(clap::Args)]
pub struct Options {
    /// Only the workloads with these names [json, levels, operators, lua, sql, random-sql, java,
    /// mariadb, solang-parser, polar-core, or under `conflicts` a grammar's]
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    only: Vec<String>,
    /// Only these peers, under `tokens`, `short`, `recovery`, `compile`, `build` and `conflicts`
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    peers: Vec<Tool>,
    /// The seed of all generated inputs
    #[arg(long, default_value_t = 1)]
    pub seed: u64,
    /// How many turns each parser gets
    #[arg(long, default_value_t = 15, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,
    /// How many broken programs of each language are repaired
    #[arg(long, default_value_t = 600, value_parser = clap::value_parser!(u16).range(1..))]
    pub mutations: u16,
}

impl Options {
    pub fn wants(&self, workload: &str) -> bool {
        self.only.is_empty() || self.only.iter().any(|name| name == workload)
    }

    pub fn includes(&self, tool: Tool) -> bool {
        tool == Tool::Muskox || self.peers.is_empty() || self.peers.contains(&tool)
    }

    pub fn rounds(&self) -> usize {
        self.rounds.into()
    }

    /// For work that takes seconds.
    pub fn long_rounds(&self) -> usize {
        self.rounds().div_ceil(5)
    }
}
