//! The four ways to lay regimes along a pass.

use serde::{Serialize, Serializer};

use super::Outcome;
use super::diagnose::diagnose;
use super::found::{Failure, Found, Verified, faster};
use super::problem::Layout;
use super::search::search;
use super::switch::{after_run_in, two_regimes};
use crate::error::Result;
use crate::job::Job;
use crate::pass::Plan;
use crate::text::{Phrase, catalogue as words, say};

/// Two regimes that gain less than this share of the time count as one.
const WORTH_A_SWITCH: f64 = 5e-4;

/// How many regimes a pass has. It serialises as its [`name`](Self::name).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// One regime.
    Constant,
    /// Two regimes, the first with the lower speed × feed.
    GentleFirst,
    /// Two regimes, the first with the higher speed × feed.
    HeavyFirst,
    /// A regime for each segment.
    PerSegment,
}

/// The best table of one strategy, and the layout on which it was sought.
#[derive(Clone)]
pub(super) struct Attempt<'a> {
    pub strategy: Strategy,
    pub found: Found<'a>,
    pub layout: Layout,
}

impl Strategy {
    pub(crate) const ALL: [Self; 4] =
        [Self::Constant, Self::GentleFirst, Self::HeavyFirst, Self::PerSegment];

    /// The name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        ["constant", "gentle-first", "heavy-first", "per-segment"][self as usize]
    }

    pub(crate) fn label(self) -> Phrase {
        [words::CONSTANT, words::GENTLE_FIRST, words::HEAVY_FIRST, words::PER_SEGMENT]
            [self as usize]
    }

    pub(super) fn has_switch(self) -> bool {
        matches!(self, Self::GentleFirst | Self::HeavyFirst)
    }

    /// The best single regime, which every strategy is measured against, and this strategy's own table.
    pub(super) fn attempt_with_constant(self, job: &Job) -> Result<(Found<'_>, Attempt<'_>)> {
        if self == Self::Constant {
            return self.attempt(job).map(|constant| (constant.found.clone(), constant));
        }
        // For one part the single regime takes a millisecond, which a thread does not repay.
        if job.parts == 1 {
            return Ok((Self::Constant.attempt(job)?.found, self.attempt(job)?));
        }
        std::thread::scope(|scope| {
            let constant = scope.spawn(|| Self::Constant.attempt(job));
            let own = self.attempt(job);
            let constant = constant.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            Ok((constant?.found, own?))
        })
    }

    pub(super) fn attempt(self, job: &Job) -> Result<Attempt<'_>> {
        let whole = |layout: Layout| Ok((search(job, &layout)?, layout));
        let (found, layout) = match self {
            Self::Constant => whole(Layout::constant(job)),
            Self::GentleFirst => two_regimes(job, 1.0),
            Self::HeavyFirst => two_regimes(job, -1.0),
            Self::PerSegment if job.model.outputs.run_in.is_some() => after_run_in(job),
            Self::PerSegment => whole(Layout::free(&job.boundaries)),
        }?;
        Ok(Attempt { strategy: self, found, layout })
    }
}

impl Serialize for Strategy {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl<'a> Attempt<'a> {
    /// The plan, or the failure. Any strategy falls back on the single regime where that is as good.
    pub(super) fn plan(
        self,
        constant: &Found<'a>,
    ) -> Result<std::result::Result<Plan, (Failure, Layout)>> {
        let is_idle = |own: &Verified<'_>| {
            constant.as_ref().is_ok_and(|constant| {
                own.audit.minutes() > constant.audit.minutes() * (1.0 - WORTH_A_SWITCH)
            })
        };
        let found = match self.found {
            Ok(own) if self.strategy.has_switch() && is_idle(&own) => constant.clone(),
            own => faster(own, constant.clone()),
        };
        let found = match found {
            Ok(found) => found,
            Err(failure) => return Ok(Err((failure, self.layout))),
        };
        let mut plan = found.audit.plan(&found.table)?;
        constant
            .iter()
            .for_each(|single| plan.compare_with(single.table.regimes[0], single.audit.minutes()));
        if self.strategy.has_switch() && plan.table.first_change().is_none() {
            plan.warnings.push(say!(COLLAPSES, self.strategy.label()));
        }
        Ok(Ok(plan))
    }

    pub(super) fn outcome(self, job: &Job, constant: &Found<'a>) -> Result<Outcome> {
        match self.plan(constant)? {
            Ok(plan) => Ok(Outcome::Solved(Box::new(plan))),
            Err((Failure::Stalled, _)) => Ok(Outcome::Stalled),
            Err((failure, layout)) => diagnose(job, &layout, &failure).map(Outcome::Infeasible),
        }
    }
}
