//! One layout from start to finish: the smooth optimum, its rounding, and the exact check.

use std::ops::Range;

use super::bounds::Conflict;
use super::evaluate::Evaluation;
use super::hop;
use super::interior::{COLD_BARRIER, Goal, Solution, WARM_BARRIER, solve};
use super::problem::{FACTOR, FORCE, Layout, Point, Problem};
use super::round::{GOOD_ENOUGH, Rounded, round};
use crate::error::Result;
use crate::job::{Job, LimitKind, Quantity};
use crate::pass::{Audit, Table};
use crate::profile::Span;

/// Where each start puts the setting and the feed in their ranges. The problem is not convex, so
/// no plan is declared only when every start fails.
const STARTS: [[f64; 2]; 4] = [[0.3, 0.7], [0.1, 0.95], [0.05, 0.1], [0.95, 0.2]];
/// How far the limits are drawn in, in turn, when no rounding of the optimum holds.
const RETREATS: [f64; 9] = [0.0, 3e-5, 1e-4, 3e-4, 0.001, 0.003, 0.01, 0.03, 0.1];
/// How often a rounding may be redone with what the exact integrator found.
const CORRECTIONS: usize = 5;
/// In logarithms, like the next two.
const SAME_FACTOR: f64 = 0.005;
const NEAR_FACTOR: f64 = 0.1;
const FORCE_ROOM: f64 = 0.2;
/// An optimum survives its rounding if that takes less than this many times as long.
const SURVIVES: f64 = 1.02;
/// Where the mesh misses a limit by more than this share, the search is repeated on a finer one.
const MESH_ERROR: f64 = 0.001;
const FINE_MESH: f64 = 5.0;
/// The least score of a layout without a table.
pub(super) const NO_TABLE: f64 = 1e12;

/// A table on the grid that the exact integrator has found to hold.
#[derive(Clone)]
pub(super) struct Verified<'a> {
    pub table: Table,
    pub audit: Audit<'a>,
}

/// Why a layout has no table.
#[derive(Debug, Clone)]
pub(super) enum Failure {
    /// Two limits leave no speed or feed between them.
    Conflict(Conflict),
    /// No start reaches a table that holds. These limits stand in the way, the dearest first.
    Blocked(Vec<LimitKind>),
    /// Tables hold, but so narrowly that none was found on the grid.
    OffGrid(Vec<LimitKind>),
    Stalled,
}

pub(super) type Found<'a> = std::result::Result<Verified<'a>, Failure>;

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
    if layout.fineness < FINE_MESH && cut_rows.iter().any(|row| row.margin > MESH_ERROR) {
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

/// The smooth optimum, from the first start that holds.
pub(super) fn optimum(problem: &Problem<'_>) -> std::result::Result<Solution, Failure> {
    let mut nearest: Option<Solution> = None;
    let guess = problem.layout.guess.as_ref().map(|table| {
        let regimes = Span::between(&problem.layout.boundaries).map(|span| table.regime_on(span));
        let regimes = regimes.map(|regime| [regime.setting.ln(), regime.feed.ln()]).collect();
        (Point { regimes, ..start(problem, STARTS[0]) }, WARM_BARRIER)
    });
    for (from, barrier) in
        guess.into_iter().chain(STARTS.map(|shares| (start(problem, shares), COLD_BARRIER)))
    {
        let solution = descend(problem, from, barrier);
        if solution.holds() {
            return Ok(solution);
        }
        if nearest.as_ref().is_none_or(|nearest| {
            solution.excess < nearest.excess - if solution.converged { -1e-3 } else { 1e-3 }
        }) {
            nearest = Some(solution);
        }
    }
    Err(nearest
        .filter(|nearest| nearest.converged)
        .map_or(Failure::Stalled, |nearest| Failure::Blocked(obstacles(problem, &nearest))))
}

fn start(problem: &Problem<'_>, shares: [f64; 2]) -> Point {
    let value = |segment: usize, variable: usize| {
        let [low, high] = problem.range(segment, variable);
        low + shares[variable] * (high - low)
    };
    let risk = &problem.job.risk;
    let factor =
        risk.wear.factor(if problem.shares_risk { risk.gamma.powf(0.6) } else { risk.gamma });
    Point {
        globals: [factor.ln(), 0.0, 0.0],
        regimes: (0..problem.segments())
            .map(|segment| [value(segment, 0), value(segment, 1)])
            .collect(),
    }
}

fn descend(problem: &Problem<'_>, start: Point, barrier: f64) -> Solution {
    let solution = solve(problem, start, barrier, Goal::LeastTime);
    if solution.holds() || solution.excess > 0.02 {
        return solution;
    }
    // Near the edge of what is possible, the limits can cost more than the excess does.
    solve(problem, solution.point, WARM_BARRIER, Goal::LeastExcess)
}

/// The kinds of limit that carry a price at `solution`, the dearest first.
fn obstacles(problem: &Problem<'_>, solution: &Solution) -> Vec<LimitKind> {
    let mut prices = std::collections::BTreeMap::new();
    for (kind, price) in problem
        .rows
        .iter()
        .zip(&solution.prices)
        .filter_map(|(row, price)| Some((row.kind?, price)))
    {
        *prices.entry(kind).or_insert(0.0) += price;
    }
    let mut kinds: Vec<(LimitKind, f64)> = prices.into_iter().collect();
    kinds.sort_by(|a, b| b.1.total_cmp(&a.1));
    kinds.iter().filter(|(_, price)| *price > 0.02 * kinds[0].1).map(|(kind, _)| *kind).collect()
}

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

/// The one with a table, or with the faster table; the first where that leaves a choice.
pub(super) fn faster<'a>(first: Found<'a>, second: Found<'a>) -> Found<'a> {
    match (&first, &second) {
        (Ok(a), Ok(b)) if b.audit.minutes() < a.audit.minutes() * (1.0 - 1e-7) => second,
        (Err(_), Ok(_)) => second,
        _ => first,
    }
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

/// Looks for a better local optimum where there may be one.
fn refine(problem: &mut Problem<'_>, solution: Solution) -> Solution {
    let mut best = on_design_edge(problem, solution);
    if best.holds() && !hop::may_help(problem, &best) {
        return best;
    }
    for shares in &STARTS[1..] {
        let other = descend(
            problem,
            Point { globals: best.point.globals, ..start(problem, *shares) },
            COLD_BARRIER,
        );
        if other.holds() && (other.minutes < best.minutes || !best.holds()) {
            best = other;
        }
    }
    best = hop::hop(problem, best);
    best = on_design_edge(problem, best);
    with_more_force(problem, best)
}

/// Where fracture takes nearly all the risk, the wear factor soars with the force. Under a limit
/// that wear eases there can be an optimum there, which the least rounding undoes. This finds the
/// one that is reached from a low factor.
fn from_low_factor(problem: &mut Problem<'_>) -> Solution {
    let mut point = start(problem, STARTS[0]);
    point.globals[FORCE] = problem.job.risk.fracture.map_or(0.0, |fracture| fracture.strength.ln());
    problem.shares_risk = false;
    problem.renew_linear_rows();
    let solution = descend(problem, point, COLD_BARRIER);
    let solution = on_design_edge(problem, solution);
    with_more_force(problem, solution)
}

/// Fixing the wear factor fixes a bound on the peak force too. Where that bound binds, it is
/// raised as far as leaves the factor much the same.
fn with_more_force(problem: &mut Problem<'_>, mut best: Solution) -> Solution {
    let (risk, mut at) = (problem.job.risk, Evaluation::default());
    for room in [FORCE_ROOM, FORCE_ROOM / 3.0, FORCE_ROOM / 9.0] {
        let mut point = best.point.clone();
        if problem.shares_risk
            || risk.fracture.is_none()
            || !problem.settle(&mut point, &mut at)
            || point.globals[FORCE] < best.point.globals[FORCE] - 1e-3
        {
            break;
        }
        point.globals[FORCE] += room;
        let factor = risk.design_factor(point.globals[FORCE].exp());
        if factor.is_some_and(|factor| factor.ln() < point.globals[FACTOR] + NEAR_FACTOR) {
            let other = descend(problem, point, WARM_BARRIER);
            let other = on_design_edge(problem, other);
            if other.holds() && other.minutes < best.minutes {
                best = other;
            }
        }
    }
    best
}

/// Where a load falls with wear, the search can gain by a wear factor above the least one. Limits
/// hold on the least, so it is then fixed and the search repeated.
fn on_design_edge(problem: &mut Problem<'_>, mut solution: Solution) -> Solution {
    let (risk, mut at) = (problem.job.risk, Evaluation::default());
    let is_same = |a: &Point, factor: f64| (a.globals[FACTOR] - factor).abs() < SAME_FACTOR;
    for _ in (0..6).filter(|_| risk.fracture.is_some()) {
        let mut point = solution.point.clone();
        if !problem.settle(&mut point, &mut at) || is_same(&solution.point, point.globals[FACTOR]) {
            break;
        }
        // Let the peak force rise, as long as the wear that this would add is to spare.
        let higher = risk.design_factor((point.globals[FORCE] + FORCE_ROOM).exp());
        if higher.is_some_and(|factor| {
            factor.ln() - point.globals[FACTOR] < -at.values[problem.wear_row()]
        }) {
            point.globals[FORCE] += FORCE_ROOM;
        }
        problem.shares_risk = false;
        problem.renew_linear_rows();
        solution = descend(problem, point, WARM_BARRIER);
    }
    solution
}

/// Raises the margins by what the exact integrator found beyond the rows of the search.
fn correct(problem: &mut Problem<'_>, rounded: &Rounded, table: &Table, audit: &Audit<'_>) {
    let mut gaps = std::collections::BTreeMap::new();
    let mut note = |row: usize, kind: LimitKind, exact: f64| {
        let middle = (table.boundaries[row] + table.boundaries[row + 1]) / 2.0;
        let segment = problem.layout.boundaries.partition_point(|&at| at <= middle) - 1;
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
