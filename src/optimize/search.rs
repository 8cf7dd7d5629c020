//! One layout from start to finish: the smooth optimum, its rounding, and the exact check.

use super::finish::finish;
use super::found::{Failure, Found, faster, obstacles};
use super::hop;
use super::interior::{COLD_BARRIER, Goal, Solution, solve};
use super::optimum::{STARTS, from_low_factor, on_design_edge, optimum, refine, start};
use super::problem::{Layout, Point, Problem};
use crate::error::Result;
use crate::job::Job;

/// An optimum survives its rounding if that takes less than this many times as long.
const SURVIVES: f64 = 1.02;
/// Where the mesh misses a limit by more than this share, the search is repeated on a finer one.
const MESH_ERROR: f64 = 0.001;
const FINE_MESH: f64 = 5.0;
/// With more steps over the life of an edge than this, the gain is not worth the wait.
const FEW_STEPS: usize = 600;
/// The least score of a layout without a table.
pub(super) const NO_TABLE: f64 = 1e12;

pub(super) fn search<'a>(job: &'a Job, layout: &Layout) -> Result<Found<'a>> {
    let mut problem = match Problem::new(job, layout) {
        Ok(problem) => problem,
        Err(conflict) => return Ok(Err(Failure::Conflict(conflict))),
    };
    let solution = match optimum(&problem) {
        Ok(solution) => refine(&mut problem, solution),
        Err(failure) => return Ok(Err(failure)),
    };
    if !solution.holds() && solution.converged {
        return Ok(Err(Failure::Blocked(obstacles(&problem, &solution))));
    }
    let (expected, is_doubtful) = (
        solution.minutes * (1.0 + 10.0 * problem.grain(&solution.point).max).max(SURVIVES),
        job.risk.fracture.is_some() && hop::may_help(&problem, &solution),
    );
    let mut found = finish(&mut problem, solution)?;
    if is_doubtful
        && !found.as_ref().is_ok_and(|found| found.audit.minutes() < expected)
        && let Ok(mut problem) = Problem::new(job, layout)
    {
        let other = from_low_factor(&mut problem);
        if other.holds() {
            found = faster(found, finish(&mut problem, other)?);
        }
    }
    // The optimum slips a peak between two nodes where it can, as where the spindle cap lets go.
    let cut_rows = &problem.rows[..problem.first_linear()];
    let is_coarse =
        layout.fineness < FINE_MESH && problem.mesh(0).steps.len() * job.parts <= FEW_STEPS;
    if is_coarse && cut_rows.iter().any(|row| row.margin > MESH_ERROR) {
        found = faster(found, search(job, &Layout { fineness: FINE_MESH, ..layout.clone() })?);
    }
    Ok(found)
}

/// Asks of many similar jobs whether some table holds, on the grid or off it. It tries
/// the last table that held and one start, so a "no" is a guess.
#[derive(Default)]
pub(super) struct Scout(Option<Point>);

impl Scout {
    pub(super) fn finds_table(&mut self, job: &Job, layout: &Layout) -> bool {
        let Ok(problem) = Problem::new(job, layout) else { return false };
        let fresh = start(&problem, STARTS[1]);
        let other = self.0.as_ref().map_or_else(
            || start(&problem, STARTS[2]),
            |last| Point { regimes: last.regimes.clone(), ..fresh },
        );
        let found = [other, fresh]
            .into_iter()
            .map(|from| solve(&problem, from, COLD_BARRIER, Goal::AnyTable))
            .find(Solution::holds);
        found.map(|solution| self.0 = Some(solution.point)).is_some()
    }
}

/// A quick figure for comparing layouts: the smooth optimum's minutes. Where no table holds it is
/// far higher, and still falls toward layouts that have one.
pub(super) fn score(job: &Job, layout: &Layout) -> f64 {
    let Ok(mut problem) = Problem::new(job, layout) else { return 100.0 * NO_TABLE };
    let mut from = start(&problem, STARTS[0]);
    from.regimes[0] =
        start(&problem, if layout.order == Some(1.0) { STARTS[2] } else { [0.6, 0.7] }).regimes[0];
    let solution = solve(&problem, from, COLD_BARRIER, Goal::LeastTime);
    if solution.holds() {
        on_design_edge(&mut problem, solution).minutes
    } else {
        NO_TABLE * (1.0 + solution.excess)
    }
}
