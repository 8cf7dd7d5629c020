//! `sweep`: what does more reliability, or one more part per edge, cost?

use std::io::IsTerminal;
use std::path::PathBuf;

use super::deliver::OutputFlags;
use super::optimize::StrategyFlag;
use super::{Status, number, tell};
use crate::error::{Error, Result};
use crate::input::Allowed;
use crate::job::{GAMMA, Job, allowed_parts};
use crate::optimize::sweep;
use crate::output::views;
use crate::text::{Language, Words, say};

const GAMMAS: [f64; 7] = [0.5, 0.7, 0.8, 0.9, 0.95, 0.98, 0.99];
const POINTS: Allowed = Allowed(1.0, 500.0);

#[derive(clap::Args)]
#[command(after_help = "\
Without --gamma and --parts both are swept over usual values; otherwise only those given.

Example:
  generatrix sweep job.yaml --gamma 0.8..0.98:0.03 --parts 1..3")]
pub(super) struct Arguments {
    /// The job file
    job: PathBuf,
    /// Reliability targets: values (0.9 0.95), or FROM..TO, or FROM..TO:STEP
    #[arg(long, value_name = "VALUES", num_args = 1..)]
    gamma: Vec<String>,
    /// Parts per edge, in the same forms
    #[arg(long, value_name = "VALUES", num_args = 1..)]
    parts: Vec<String>,
    #[command(flatten)]
    strategy: StrategyFlag,
    #[command(flatten)]
    output: OutputFlags,
}

impl Arguments {
    pub(super) fn run(self, language: Language) -> Result<Status> {
        let job = Job::from_path(&self.job)?;
        let delivery = self.output.prepare(language, &[], &job.sources)?;
        let allowed = allowed_parts(job.boundaries.len() - 1);
        let (mut gammas, mut parts) = (
            values("--gamma", &self.gamma, GAMMA, false)?,
            values("--parts", &self.parts, allowed, true)?,
        );
        if gammas.is_empty() && parts.is_empty() {
            gammas = sorted(GAMMAS.into_iter().chain([job.risk.gamma]).collect());
            let stride = job.parts.div_ceil(4) as f64;
            let near = (-3..=4).map(|step| job.parts as f64 + f64::from(step) * stride);
            parts = near.filter(|parts| (1.0..=allowed.1).contains(parts)).collect();
        }
        let parts: Vec<usize> = parts.into_iter().map(|parts| parts as usize).collect();
        let show = |text: &str| {
            if std::io::stderr().is_terminal() {
                tell(&format!("\r{text:30}\r"));
            }
        };
        let progress = |done: usize| {
            show(&say!(PROGRESS, done + 1, gammas.len() + parts.len()).words(language))
        };
        let sweep = sweep(&job, self.strategy.strategy, &gammas, &parts, progress);
        show("");
        let sweep = sweep?;
        delivery.send(&views::sweep(&job, &sweep))?;
        Ok(Status::of_many(sweep.rows.iter().map(|row| row.reason.as_ref())))
    }
}

fn values(flag: &str, words: &[String], allowed: Allowed, are_whole: bool) -> Result<Vec<f64>> {
    let read = |text: &str| number(text).map_err(|error| error.under(flag));
    let mut values = Vec::new();
    for word in words.iter().flat_map(|word| word.split([';', ' '])) {
        // A comma separates values, unless it is the only mark that a fraction has.
        let lists = are_whole || word.replace("..", "").contains('.');
        for item in word.split(|letter| lists && letter == ',').filter(|item| !item.is_empty()) {
            let Some((from, rest)) = item.split_once("..") else {
                values.push(allowed.check(flag, read(item)?)?);
                continue;
            };
            let (to, step) =
                rest.split_once(':').map_or((rest, None), |(to, step)| (to, Some(step)));
            let from = allowed.check(flag, read(from)?)?;
            let to = Allowed(from, allowed.1).check(flag, read(to)?)?;
            let step =
                step.map_or(Ok(if are_whole { 1.0 } else { ((to - from) / 8.0).max(1e-6) }), read)?;
            let count = ((to - from) / Allowed::POSITIVE.check(flag, step)? + 1e-9)
                .floor()
                .min(POINTS.1) as usize;
            values.extend(
                (0..=count).map(|index| ((from + index as f64 * step) * 1e9).round() / 1e9),
            );
        }
    }
    match values.iter().find(|value| are_whole && value.fract() != 0.0) {
        Some(value) => Err(Error::at(flag, format!("{value} is not allowed. Use whole numbers"))),
        None if values.len() > POINTS.1 as usize => {
            Err(Error::at(flag, format!("more values than the limit of {}", POINTS.1)))
        }
        None => Ok(sorted(values)),
    }
}

fn sorted(mut values: Vec<f64>) -> Vec<f64> {
    values.sort_by(f64::total_cmp);
    values.dedup();
    values
}
