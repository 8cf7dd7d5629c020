//! From the smooth optimum to a table on the grid that the exact integrator has passed.

use std::ops::Range;

use super::found::{Failure, Found, Verified, faster, obstacles};
use super::interior::{Solution, WARM_BARRIER};
use super::optimum::descend;
use super::problem::Problem;
use super::round::{GOOD_ENOUGH, Rounded, round};
use crate::error::Result;
use crate::job::{LimitKind, Quantity};
use crate::pass::{Audit, Table};
use crate::profile::Span;

/// How far the limits are drawn in, in turn, when no rounding of the optimum holds.
const RETREATS: [f64; 9] = [0.0, 3e-5, 1e-4, 3e-4, 0.001, 0.003, 0.01, 0.03, 0.1];
/// How often a rounding may be redone with what the exact integrator found.
const CORRECTIONS: usize = 5;

/// Puts the smooth optimum on the grid.
pub(super) fn finish<'a>(problem: &mut Problem<'a>, solution: Solution) -> Result<Found<'a>> {
    let Some((variable, segments)) = weightiest(problem) else {
        return put_on_grid(problem, solution);
    };
    let (grid, saved) = (problem.grids()[variable], problem.bounds.clone());
    let (own, below) = (
        saved[segments.start][variable],
        grid.floor(solution.point.regimes[segments.start][variable].exp()),
    );
    let mut best: Found<'a> = Err(Failure::OffGrid(obstacles(problem, &solution)));
    let strides =
        (0..).map(|power| 1 << power).take_while(|&stride| stride <= 2 || stride * 6 <= below);
    for index in [below, below + 1]
        .into_iter()
        .chain(strides.flat_map(|stride| [below - stride, below + 1 + stride]))
    {
        let is_good =
            best.as_ref().is_ok_and(|best| best.audit.minutes() < solution.minutes * 1.02);
        if !(own.low..=own.high).contains(&index) || is_good && index != below + 1 {
            continue;
        }
        problem.bounds.clone_from(&saved);
        problem.bounds[segments.clone()]
            .iter_mut()
            .for_each(|bounds| (bounds[variable].low, bounds[variable].high) = (index, index));
        problem.renew_linear_rows();
        let solution = descend(problem, solution.point.clone(), WARM_BARRIER);
        if solution.holds()
            && !best.as_ref().is_ok_and(|best| best.audit.minutes() <= solution.minutes)
        {
            best = faster(best, finish(problem, solution)?);
        }
    }
    Ok(best)
}

/// A variable whose step moves most of the pass, and its segments: one that all share, or the
/// setting of the longer of two regimes. It is settled first, and the rest solved again around it.
fn weightiest(problem: &Problem<'_>) -> Option<(usize, Range<usize>)> {
    let count = problem.segments();
    let shared = (0..2)
        .filter(|&variable| count > 1 && problem.tied[variable])
        .map(|variable| (variable, 0..count));
    let longer = problem.layout.order.filter(|_| !problem.tied[0]).map(|_| {
        let index = usize::from(problem.turns_minutes(1, 0.0) > problem.turns_minutes(0, 0.0));
        (0, index..index + 1)
    });
    shared.chain(longer).find(|(variable, segments)| problem.is_free(segments.start, *variable))
}

fn put_on_grid<'a>(problem: &mut Problem<'a>, mut solution: Solution) -> Result<Found<'a>> {
    let off_grid = Failure::OffGrid(obstacles(problem, &solution));
    if problem.has_links() && problem.segments() > 2 {
        solution = with_grid_ramps(problem, solution);
    }
    let grain = problem.grain(&solution.point);
    let enough = solution.minutes * (GOOD_ENOUGH + grain.max);
    let mut best: Found<'a> = Err(Failure::Stalled);
    // A retreat far under the grid's step changes no rounding.
    let least = (grain.min / 4.0).min(0.001);
    for retreat in RETREATS.into_iter().filter(|&retreat| retreat == 0.0 || retreat >= least) {
        if retreat > 0.0 {
            let rows = problem.first_linear();
            problem.rows[..rows].iter_mut().for_each(|row| row.margin += retreat);
            solution = descend(problem, solution.point, WARM_BARRIER);
            problem.rows[..rows].iter_mut().for_each(|row| row.margin -= retreat);
        }
        if let Some(found) = verified(problem, &solution)? {
            best = faster(best, Ok(found));
        }
        match &best {
            Ok(found) if found.audit.minutes() <= enough.max(solution.minutes * GOOD_ENOUGH) => {
                break;
            }
            _ if !solution.holds() => return Ok(best.or(Err(off_grid))),
            _ => {}
        }
    }
    Ok(best)
}

/// A rounding of `solution` that the exact integrator finds to hold.
fn verified<'a>(problem: &mut Problem<'a>, solution: &Solution) -> Result<Option<Verified<'a>>> {
    for _ in 0..CORRECTIONS {
        let Some(rounded) = round(problem, solution) else { break };
        let regimes = rounded.indexes.iter().map(|&indexes| problem.regime(indexes)).collect();
        let table = Table::new(problem.job, problem.layout.boundaries.clone(), regimes)
            .split_at(&problem.job.boundaries);
        let audit = Audit::new(problem.job, &table)?;
        if audit.holds() {
            return Ok(Some(Verified { table, audit }));
        }
        correct(problem, &rounded, &table, &audit);
    }
    Ok(None)
}

/// A ramp on the grid is gentler than its limit: 1% of 150 steps is one step, not one and a half.
/// Over many segments that adds up, so the optimum is found again with the ramps that can be had.
fn with_grid_ramps(problem: &mut Problem<'_>, mut solution: Solution) -> Solution {
    let (grids, steps) = (problem.grids(), problem.steps);
    for _ in 0..2 {
        let saved = problem.rows.clone();
        for row in &mut problem.rows {
            let Some(variable) = [LimitKind::SpeedChange, LimitKind::FeedChange]
                .iter()
                .position(|&kind| row.kind == Some(kind))
            else {
                continue;
            };
            let [own, next] =
                [0, 1].map(|ahead| solution.point.regimes[row.segment + ahead][variable]);
            let index = grids[variable].nearest(own.min(next).exp()).max(1) as f64;
            row.margin = (steps[variable]
                - ((index * steps[variable].exp() + 1e-9).floor() / index).ln().max(1e-4))
            .max(0.0);
        }
        let gentler = descend(problem, solution.point.clone(), WARM_BARRIER);
        if !gentler.holds() {
            problem.rows = saved;
            break;
        }
        let is_settled = gentler.minutes < solution.minutes * 1.001;
        solution = gentler;
        if is_settled {
            break;
        }
    }
    solution
}

/// Raises the margins by what the exact integrator found beyond the rows of the search.
fn correct(problem: &mut Problem<'_>, rounded: &Rounded, table: &Table, audit: &Audit<'_>) {
    let mut gaps = std::collections::BTreeMap::new();
    let mut note = |row: usize, kind: LimitKind, exact: f64| {
        let span = Span { start: table.boundaries[row], end: table.boundaries[row + 1] };
        let segment = span.index_in(&problem.layout.boundaries);
        let (highest, _) =
            gaps.entry((segment, kind)).or_insert((f64::NEG_INFINITY, f64::NEG_INFINITY));
        *highest = exact.ln().max(*highest);
    };
    for (leg, peaks) in audit.course.legs.iter().zip(&audit.design.run.peaks) {
        note(leg.row, LimitKind::Reliability, peaks[Quantity::Tangential as usize].value);
    }
    // Without a design edge, the audit describes another edge than the rows do.
    if audit.design.exists {
        for (row, usages) in audit.rows.iter().enumerate() {
            usages.iter().for_each(|usage| note(row, usage.limit.kind, usage.share));
        }
        note(table.regimes.len() - 1, LimitKind::Wear, audit.wear_share());
        note(table.regimes.len() - 1, LimitKind::FatigueDamage, audit.damage_share());
    }
    for (row, jet) in problem.rows.iter().zip(&rounded.at.jets) {
        if let Some((_, quick)) = row.kind.and_then(|kind| gaps.get_mut(&(row.segment, kind))) {
            *quick = jet.value.max(*quick);
        }
    }
    for row in &mut problem.rows[..rounded.at.jets.len()] {
        if let Some((exact, quick)) = row.kind.and_then(|kind| gaps.get(&(row.segment, kind))) {
            row.margin = row.margin.max(exact - quick + 1e-6);
        }
    }
}
