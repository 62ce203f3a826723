//! Repairing broken programs, and what recovery costs on valid input and on noise.

use std::path::Path;

use anyhow::{Context, Result};
use protocol::Repair;

use crate::inputs::{self, Mutation};
use crate::language::Language;
use crate::options::Options;
use crate::race::{Contestant, race, race_apart};
use crate::table::{self, Target};
use crate::tools::{self, Tool, call};

/// A megabyte, at four bytes a token.
const NOISE_TOKENS: usize = 250_000;

pub fn repairs(options: &Options) -> Result<()> {
    table::comparison("Muskox `repair`", "lrpar CPCT+", "Muskox ÷ lrpar");
    for (name, title) in languages(options) {
        compare(&Language::load(name)?, title, options)?;
    }
    table::note(&format!(
        "{} real programs of each language, with one token deleted, inserted or replaced so that \
         Bison's parser rejects them. Times are of the whole parse, run once. lrpar searches for \
         at most half a second, and chooses among equal repairs differently on each run.",
        options.mutations
    ));
    Ok(())
}

fn languages(options: &Options) -> impl Iterator<Item = (&'static str, &'static str)> {
    [("lua", "Lua"), ("sql", "SQL")].into_iter().filter(|(name, _)| options.wants(name))
}

#[derive(Clone, Default)]
struct Score {
    reached_end: usize,
    one_error: usize,
    restored: usize,
    seconds: f64,
    worst_seconds: f64,
}

impl Score {
    fn add(&mut self, repair: &Repair, mutation: &Mutation) {
        self.reached_end += usize::from(repair.reached_end);
        self.one_error += usize::from(repair.reached_end && repair.errors == 1);
        self.restored += usize::from(repair.reached_end && repair.tokens == mutation.original);
        self.seconds += repair.seconds;
        self.worst_seconds = self.worst_seconds.max(repair.seconds);
    }
}

fn compare(language: &Language, title: &str, options: &Options) -> Result<()> {
    let mutations = inputs::mutations(language, options.mutations.into(), options.seed)?;
    let broken: Vec<_> = mutations.iter().map(|mutation| mutation.broken.clone()).collect();
    let file = tools::save_inputs(&format!("{}-broken", language.name), &broken)?;
    let muskox = tools::muskox(language, &["recovery"])?.build()?;
    let mut field = vec![Contestant::start(call(&muskox, "mend", &file))?];
    if options.includes(Tool::Lrpar) {
        field.push(Contestant::start(tools::lrpar(language, "mend", &file)?)?);
    }
    let mut scores = vec![Score::default(); field.len()];
    for (index, mutation) in mutations.iter().enumerate() {
        for (contestant, score) in field.iter_mut().zip(&mut scores) {
            score.add(&Repair::read(&contestant.ask(index)?).context("a repair")?, mutation);
        }
    }
    report(title, &scores[0], scores.get(1), mutations.len());
    Ok(())
}

fn report(title: &str, ours: &Score, theirs: Option<&Score>, count: usize) {
    let share = |what: &str, part: fn(&Score) -> usize, least| {
        let share = |score| table::percent(part(score), count);
        // The shares have targets on Lua alone.
        let target = if title == "Lua" { Target::AtLeast(least) } else { Target::None };
        table::figure(&format!("{title}: {what}, %"), share(ours), theirs.map(share), target);
    };
    share("reached the end", |score| score.reached_end, 100.0);
    share("reached it with one error", |score| score.one_error, 96.0);
    share("restored the original", |score| score.restored, 50.0);
    let time = |what: &str, seconds: &dyn Fn(&Score) -> f64, most| {
        let what = format!("{title}: {what} time");
        table::times_or_alone(&what, seconds(ours), theirs.map(seconds), Target::AtMost(most));
    };
    time("mean", &|score| score.seconds / count as f64, 1.0);
    time("worst", &|score| score.worst_seconds, 0.1);
}

pub fn costs(options: &Options) -> Result<()> {
    table::comparison("Time", "Against", "Ratio");
    for (name, title) in languages(options) {
        let language = Language::load(name)?;
        let program = tools::muskox(&language, &["recovery"])?.build()?;
        let valid = tools::save_inputs(name, &inputs::real(&language)?)?;
        let modes = ["valid", "parse"].map(|mode| call(&program, mode, &valid));
        let seconds = race(modes, options.rounds())?;
        let what = format!("Valid {title}: `recover_tokens` against `parse_tokens`");
        table::times(&what, seconds[0], seconds[1], Target::None);
        noise(&language, title, &program, options)?;
    }
    table::note(
        "Linear time gives a ratio of 10; the target leaves room for caches. Neither grammar has \
         `error` productions, so `error` stops at the first fault, as `none` does.",
    );
    Ok(())
}

fn noise(language: &Language, title: &str, program: &Path, options: &Options) -> Result<()> {
    let noise = inputs::noise(language, NOISE_TOKENS, options.seed);
    let save = |count: usize| {
        tools::save_inputs(&format!("{}-noise-{count}", language.name), &[noise[..count].to_vec()])
    };
    let files = [save(NOISE_TOKENS)?, save(NOISE_TOKENS / 10)?];
    for mode in ["error", "panic", "phrase", "repair"] {
        let calls = files.iter().map(|file| call(program, mode, file));
        let seconds = race_apart(calls, options.long_rounds())?;
        let what = format!("{NOISE_TOKENS} random {title} tokens against a tenth: `{mode}`");
        table::times(&what, seconds[0], seconds[1], Target::AtMost(15.0));
    }
    Ok(())
}
