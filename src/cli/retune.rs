//! `retune`: my own NC program, with better feeds and speeds.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use super::Status;
use super::deliver::{Delivery, OutputFlags};
use crate::error::{Error, Result};
use crate::input::read_bytes;
use crate::job::Job;
use crate::nc::{self, Conventions, Dialect, Program};
use crate::optimize::{Outcome, optimize};
use crate::output::{Format, retuned, views};
use crate::pass::original;
use crate::text::{Language, Text, say};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  generatrix retune job.yaml part.nc
  generatrix retune job.yaml part.nc --lines 120-164 -o new.nc -o report.html")]
pub(super) struct Arguments {
    /// The job; of `profile` it needs only `side`
    job: PathBuf,
    /// The program
    program: PathBuf,
    /// The pass, by line of the file and not by N number; without it the passes are listed
    #[arg(long, value_name = "A-B", value_parser = range)]
    lines: Option<RangeInclusive<usize>>,
    /// The control [default: detected]
    #[arg(long, value_enum, ignore_case = true)]
    dialect: Option<Dialect>,
    #[command(flatten)]
    conventions: Conventions,
    #[command(flatten)]
    output: OutputFlags,
}

fn range(text: &str) -> std::result::Result<RangeInclusive<usize>, &'static str> {
    let (first, last) = text.split_once(['-', '–']).unwrap_or((text, text));
    let ends = first.trim().parse().ok().zip(last.trim().parse().ok());
    ends.filter(|&(first, last)| 0 < first && first <= last)
        .map(|(first, last)| first..=last)
        .ok_or("give two line numbers, the lower first, such as 120-164")
}

impl Arguments {
    pub(super) fn run(self, language: Language) -> Result<Status> {
        let in_program = |error: Error| error.in_file(&self.program);
        let bytes = read_bytes(&self.program, nc::MEGABYTES)?;
        let lines = nc::lines(&bytes).map_err(in_program)?;
        let (detected, is_sure) =
            nc::detect(&lines, &self.program.extension().unwrap_or_default().to_string_lossy());
        let program = Program::read(&lines, self.dialect.unwrap_or(detected), self.conventions);
        let doubt =
            (self.dialect.is_none() && !is_sure).then(|| say!(DIALECT_ASSUMED, detected.name()));
        let Some(range) = &self.lines else {
            read_bytes(&self.job, crate::input::Document::MEGABYTES)?;
            let delivery =
                self.output.prepare(language, &[], &[self.job.clone(), self.program.clone()])?;
            let warnings =
                doubt.into_iter().chain(program.assumptions(program.motions.iter())).collect();
            let name = crate::input::one_line(
                &self.program.file_name().unwrap_or_default().to_string_lossy(),
            );
            return delivery
                .send(&views::passes(
                    &name,
                    program.dialect,
                    &program.list().map_err(in_program)?,
                    warnings,
                ))
                .map(|()| Status::Done);
        };
        if *range.end() > lines.len() {
            return Err(in_program(Error::at(
                "--lines",
                format!("{} is past the end. The program has {} lines", range.end(), lines.len()),
            )));
        }
        let cutting = program.cutting(range, self.conventions).map_err(in_program)?;
        let (mut job, traced) = Job::for_program(&self.job, &cutting, &self.program)?;
        job.warnings.extend(doubt);
        let delivery = self.output.prepare_for_program(language, &self.program, &job.sources)?;
        let (own, original) = original(&job, &traced)?;
        let plan = match optimize(&job)? {
            Outcome::Solved(plan) => *plan,
            other => return Self::refuse(&delivery, &job, &other, &original.violations),
        };
        let (text, program_time_min, slower) =
            retuned(&job, &plan, &program, &traced).map_err(in_program)?;
        let (first_line, last_line) = (traced[0].motion.line, traced[traced.len() - 1].motion.line);
        let result = views::Retuning {
            format: 1,
            dialect: program.dialect,
            first_line,
            last_line,
            program_time_min,
            original,
            retuned: plan,
        };
        let mut report = views::retuning(&job, &own, &result);
        report.attachment = Some(text);
        report.warnings.extend(slower);
        report.verdict.extend(delivery.path(Format::Program).is_none().then(|| say!(WRITE_HINT)));
        delivery.send(&report).map(|()| Status::Done)
    }

    fn refuse(
        delivery: &Delivery,
        job: &Job,
        outcome: &Outcome,
        broken: &[crate::pass::Violation],
    ) -> Result<Status> {
        let status = super::optimize::refuse(delivery, job, outcome)?;
        let lines = [say!(ORIGINAL_BREAKS)]
            .into_iter()
            .chain(broken.iter().map(|violation| say!(ITEM, violation.message)));
        if broken.is_empty() {
            Ok(status)
        } else {
            delivery.refuse(&Text::join(lines, "\n"), None).map(|()| status)
        }
    }
}
