//! `muskox sets`

use clap::ValueEnum;
use muskox::diagnostic::{Code, Diagnostic};
use muskox::grammar::{Grammar, TokenId};
use serde_json::{Value, json};

use super::tables::{Answer, TableFormat, print_answer};
use crate::project::{GrammarArgs, Project};
use crate::terminal::{Failure, Terminal};
use crate::workbench::sets::AllSets;
use crate::workbench::why::{Family, Membership};

/// Print nullable, FIRST, FOLLOW, LEADING and TRAILING, and the useless symbols
#[derive(clap::Args)]
#[command(after_help = "Examples:
  muskox sets expr.y
  muskox sets expr.y --why follow T ')'
  echo 'S -> a S b | ε' | muskox sets - --format markdown")]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// Show why a token is in a set: first, follow, leading or trailing
    #[arg(long, num_args = 3, value_names = ["SET", "NONTERMINAL", "TOKEN"], allow_hyphen_values = true, action = clap::ArgAction::Set)]
    why: Vec<String>,
    /// The form of the result
    #[arg(long, value_enum, default_value_t)]
    format: TableFormat,
}

pub fn run(args: &Args, terminal: &Terminal) -> Result<(), Failure> {
    print_answer(terminal, &args.grammar, args.format, |grammar, project| match &args.why[..] {
        [set, nonterminal, token] => {
            let claim = membership(grammar, set, nonterminal, token);
            why(grammar, claim.map_err(|fault| project.fail(fault))?, project)
        }
        _ => {
            let sets = AllSets::new(grammar);
            Ok(Answer {
                grid: sets.grid(grammar),
                postscript: String::new(),
                json: sets.json(grammar),
            })
        }
    })
}

fn membership(
    grammar: &Grammar,
    set: &str,
    nonterminal: &str,
    token: &str,
) -> Result<Membership, Diagnostic> {
    let unknown = |kind: &str, name: &str| {
        Diagnostic::error(Code::Usage, format!("there is no {kind} `{name}`"))
    };
    let family = Family::from_str(set, true).map_err(|_| {
        unknown("set", set).note("the sets are first, follow, leading and trailing")
    })?;
    let names = || grammar.nonterminals.iter().map(|one| one.name.as_str());
    let nonterminal = grammar
        .nonterminal_ids()
        .find(|&id| grammar.nonterminals[id].name == nonterminal)
        .ok_or_else(|| unknown("nonterminal", nonterminal).suggest(nonterminal, names()))?;
    let mut spellings = vec![("$".to_owned(), TokenId::END), ("error".to_owned(), TokenId::ERROR)];
    spellings.extend(grammar.token_spellings());
    let (_, token) =
        *spellings.iter().rfind(|(spelling, _)| spelling == token).ok_or_else(|| {
            unknown("token", token).suggest(token, spellings.iter().map(|(name, _)| name.as_str()))
        })?;
    Ok(Membership { family, nonterminal, token })
}

fn why(grammar: &Grammar, claim: Membership, project: &mut Project) -> Result<Answer, Failure> {
    let grid = claim.proof(grammar);
    if grid.rows.is_empty() {
        let token = &grammar.tokens[claim.token].name;
        let message = format!("`{token}` is not in {}", claim.set_name(grammar));
        let fault = Diagnostic::error(Code::Input, message);
        return Err(project.fail(fault.at(grammar.nonterminals[claim.nonterminal].span)));
    }
    let step = |row: &Vec<String>| json!({ "set": row[1], "rule": row[2], "because": row[3] });
    let json = json!({ "why": grid.rows.iter().map(step).collect::<Value>() });
    Ok(Answer { grid, postscript: String::new(), json })
}
