//! The search for the fastest table, its rounding, and the diagnosis when there is none.

mod bounds;
mod compare;
mod curves;
mod cut;
mod diagnose;
mod evaluate;
mod finish;
mod found;
mod front;
mod hop;
mod interior;
mod jet;
mod knob;
mod laws;
mod mesh;
mod newton;
mod optimum;
mod problem;
mod round;
mod search;
mod strategy;
mod sweep;
mod switch;
#[cfg(test)]
mod tests;

pub use compare::{Comparison, Entry, Switch, compare};
pub use diagnose::{NoPlan, Remedy};
pub use strategy::Strategy;
pub(crate) use sweep::{Axis, Sweep, SweepRow, sweep};

use crate::error::Result;
use crate::job::Job;
use crate::pass::Plan;

/// How a search ended.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Outcome {
    /// The fastest table found. It lies on the control's grid and holds every limit.
    Solved(Box<Plan>),
    /// No table holds the limits.
    Infeasible(NoPlan),
    /// The search did not finish. A plan may still exist.
    Stalled,
}

/// Finds the speed and feed of each segment that take the least time and hold every limit.
///
/// An error means that the job's model cannot be integrated.
pub fn optimize(job: &Job) -> Result<Outcome> {
    optimize_with(job, Strategy::PerSegment)
}

/// Finds the fastest table of one strategy.
pub fn optimize_with(job: &Job, strategy: Strategy) -> Result<Outcome> {
    let (constant, attempt) = strategy.attempt_with_constant(job)?;
    attempt.outcome(job, &constant)
}
