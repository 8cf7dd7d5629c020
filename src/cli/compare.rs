//! `compare`: one regime, gentle first, heavy first, or per segment?

use std::path::PathBuf;

use super::Status;
use super::check::RegimeFlags;
use super::deliver::OutputFlags;
use crate::error::Result;
use crate::job::Job;
use crate::optimize::compare;
use crate::output::views;
use crate::text::Language;

#[derive(clap::Args)]
#[command(after_help = "\
--speed and --feed add the regime that the shop runs today.

Example:
  generatrix compare job.yaml --speed 60 --feed 0.3")]
pub(super) struct Arguments {
    /// The job file
    job: PathBuf,
    #[command(flatten)]
    shop: RegimeFlags,
    #[command(flatten)]
    output: OutputFlags,
}

impl Arguments {
    pub(super) fn run(self, language: Language) -> Result<Status> {
        let job = Job::from_path(&self.job)?;
        let delivery = self.output.prepare(language, &[], &job.sources)?;
        let (shop, warning) = self.shop.table(&job)?.unzip();
        let comparison = compare(&job, shop.as_ref())?;
        let mut report = views::comparison(&job, &comparison);
        report.warnings.extend(warning.flatten());
        delivery.send(&report)?;
        Ok(Status::of_many(comparison.strategies.iter().map(|entry| entry.reason.as_ref())))
    }
}
