//! The flags that shape a lathe program, for `optimize` and `check`.

use super::deliver::Delivery;
use crate::error::{Error, Result};
use crate::job::Job;
use crate::nc::{Dialect, Notation};
use crate::output::{Compensation, Format, Report, Style, program};
use crate::pass::Plan;
use crate::text::say;

#[derive(clap::Args)]
#[command(next_help_heading = "Lathe program (-o FILE.nc)")]
pub(super) struct ProgramFlags {
    /// The control; else the job's program.dialect, or the one that .ngc or .mpf implies
    #[arg(long, value_enum, ignore_case = true)]
    dialect: Option<Dialect>,
    /// Who allows for the nose radius
    #[arg(long, value_enum, ignore_case = true, default_value = "computer")]
    compensation: Compensation,
    /// Write the program in inches
    #[arg(long)]
    inch: bool,
}

impl ProgramFlags {
    /// `None` where no program is to be written.
    pub(super) fn style(&self, job: &Job, delivery: &Delivery) -> Result<Option<Style>> {
        let Some(path) = delivery.path(Format::Program) else { return Ok(None) };
        let implied = path.extension().and_then(Dialect::of_extension);
        let dialect = self.dialect.or(job.program.dialect).or(implied);
        let dialect = dialect.ok_or_else(|| {
            Error::new("which control is it for? Add --dialect linuxcnc, fanuc or sinumerik")
                .in_file(path)
        })?;
        Ok(Some(Style {
            notation: Notation { dialect, is_inch: self.inch, is_diameter: true },
            compensation: self.compensation,
        }))
    }
}

/// Adds the program to the report, unless the plan breaks a limit.
pub(super) fn attach(
    report: &mut Report<'_>,
    job: &Job,
    plan: &Plan,
    style: Option<Style>,
) -> Result<()> {
    match style {
        Some(style) if plan.holds => {
            let (text, warnings) = program(job, plan, style)?;
            report.attachment = Some(text.into_bytes());
            report.warnings.extend(warnings);
        }
        Some(_) => report.warnings.push(say!(NO_PROGRAM)),
        None => {}
    }
    Ok(())
}
