//! The smooth optimum: where to start, and how to leave a poor local one.

use super::evaluate::Evaluation;
use super::found::{Failure, obstacles};
use super::hop;
use super::interior::{COLD_BARRIER, Goal, HOPELESS, Solution, WARM_BARRIER, solve};
use super::problem::{FACTOR, FORCE, Point, Problem};
use crate::profile::Span;

/// Where each start puts the setting and the feed in their ranges. The problem is not convex, so
/// no plan is declared only when every start fails.
pub(super) const STARTS: [[f64; 2]; 4] = [[0.3, 0.7], [0.1, 0.95], [0.05, 0.1], [0.95, 0.2]];
/// In logarithms, like the next three.
const SAME_FACTOR: f64 = 0.005;
const NEAR_FACTOR: f64 = 0.2;
const FORCE_ROOM: f64 = 0.2;
const LEAST_ROOM: f64 = 0.005;
const MAX_RAISES: usize = 10;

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

pub(super) fn start(problem: &Problem<'_>, shares: [f64; 2]) -> Point {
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

pub(super) fn descend(problem: &Problem<'_>, start: Point, barrier: f64) -> Solution {
    let solution = solve(problem, start, barrier, Goal::LeastTime);
    if solution.holds() || solution.excess > HOPELESS {
        return solution;
    }
    // Near the edge of what is possible, the limits can cost more than the excess does.
    solve(problem, solution.point, WARM_BARRIER, Goal::LeastExcess)
}

/// Looks for a better local optimum where there may be one.
pub(super) fn refine(problem: &mut Problem<'_>, solution: Solution) -> Solution {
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
    let round = |problem: &mut Problem<'_>, from: Solution| {
        let hopped = hop::hop(problem, from);
        let settled = on_design_edge(problem, hopped);
        (settled.minutes, with_more_force(problem, settled))
    };
    let (before, best) = round(problem, best);
    // More force can bring other optima within reach.
    let again = (best.minutes < before).then(|| round(problem, best.clone()).1);
    again.filter(|again| again.holds() && again.minutes < best.minutes).unwrap_or(best)
}

/// Where fracture takes nearly all the risk, the wear factor soars with the force. Under a limit
/// that wear eases there can be an optimum there, which the least rounding undoes. This finds the
/// one that is reached from a low factor.
pub(super) fn from_low_factor(problem: &mut Problem<'_>) -> Solution {
    let mut point = start(problem, STARTS[0]);
    point.globals[FORCE] = problem.job.risk.fracture.map_or(0.0, |fracture| fracture.strength.ln());
    problem.fix_factor();
    let solution = descend(problem, point, COLD_BARRIER);
    let solution = on_design_edge(problem, solution);
    with_more_force(problem, solution)
}

/// Fixing the wear factor fixes a bound on the peak force too. Where that bound binds, it is
/// raised for as long as that pays, in steps that each leave the factor much the same.
fn with_more_force(problem: &mut Problem<'_>, mut best: Solution) -> Solution {
    let (risk, mut at, mut room) = (problem.job.risk, Evaluation::default(), FORCE_ROOM);
    for _ in (0..MAX_RAISES).filter(|_| risk.fracture.is_some()) {
        let mut point = best.point.clone();
        if problem.shares_risk
            || room < LEAST_ROOM
            || !problem.settle(&mut point, &mut at)
            || point.globals[FORCE] < best.point.globals[FORCE] - 1e-3
        {
            break;
        }
        point.globals[FORCE] += room;
        let factor = risk.design_factor(point.globals[FORCE].exp());
        let is_near =
            factor.is_some_and(|factor| factor.ln() < point.globals[FACTOR] + NEAR_FACTOR);
        let other = is_near.then(|| {
            let other = descend(problem, point, WARM_BARRIER);
            on_design_edge(problem, other)
        });
        match other.filter(|other| other.holds() && other.minutes < best.minutes * (1.0 - 1e-4)) {
            Some(other) => best = other,
            None => room /= 3.0,
        }
    }
    best
}

/// Where a load falls with wear, the search can gain by a wear factor above the least one. Limits
/// hold on the least, so it is then fixed and the search repeated.
pub(super) fn on_design_edge(problem: &mut Problem<'_>, mut solution: Solution) -> Solution {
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
        problem.fix_factor();
        solution = descend(problem, point, WARM_BARRIER);
    }
    solution
}
