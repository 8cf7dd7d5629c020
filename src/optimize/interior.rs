//! A primal-dual interior-point method, as an argmin solver.
//!
//! It follows Nocedal and Wright, *Numerical Optimization*, chapter 19: slacks, a fraction to the
//! boundary, and a line search on an ℓ1 merit function. Every soft row may pass zero by a common
//! excess that is priced in the objective. So the problem always has a solution, and an excess
//! that remains shows that no table nearby holds the limits.
//!
//! The barrier falls whenever the Newton decrement is small beside it. The method stops when that
//! happens at `LAST_BARRIER`, and stalls after `MAX_ITERATIONS`.

use argmin::core::{Error, Executor, IterState, KV, Solver, State, TerminationReason};

use super::evaluate::{Evaluation, SMOOTH};
use super::newton::{Step, Weights};
use super::problem::{EXCESS, FORCE, Point, Problem};
use crate::job::LimitKind;

const MAX_ITERATIONS: u64 = 300;
/// Barriers are in units of the time at the start; the optimum is missed by a few times the last.
pub(super) const COLD_BARRIER: f64 = 0.02;
pub(super) const WARM_BARRIER: f64 = 1e-3;
const FAR_BARRIER: f64 = 0.2;
const LAST_BARRIER: f64 = 2e-6;
/// It falls to this share of itself, or to the power 1.5 where that is lower.
const BARRIER_FALL: f64 = 0.1;
/// The barrier falls when the Newton decrement is below this many of it.
const CENTRED: f64 = 10.0;
const NEAR: f64 = 0.3;
/// After `MAX_JAMS` steps shorter than `JAMMED`, the method starts afresh from where it is.
const JAMMED: f64 = 0.02;
const MAX_JAMS: usize = 4;
const TO_BOUNDARY: f64 = 0.99;
const SUFFICIENT_DECREASE: f64 = 1e-4;
const MAX_BACKTRACKS: usize = 12;
/// No logarithm moves further in one step.
const LONGEST_STEP: f64 = 1.0;
/// The price of the excess, against a time of 1.
const EXCESS_PRICE: f64 = 50.0;
/// A faint price on the wear factor keeps it the least one where wear does not bind.
const FACTOR_PRICE: f64 = 1e-3;
/// A limit with a lower `price_of` does not bind.
pub(super) const FAINT_PRICE: f64 = 2.0 * FACTOR_PRICE;
/// An excess above this, once the barrier is low, will not go away.
pub(super) const HOPELESS: f64 = 0.02;
/// An excess below this counts as none.
const NO_EXCESS: f64 = 2e-5;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    LeastTime,
    /// The least time too, but only after the least excess.
    LeastExcess,
    /// Stop at the first point that holds every row.
    AnyTable,
}

#[derive(Debug, Clone)]
pub(super) struct Solution {
    pub point: Point,
    /// How far the worst row is above zero.
    pub excess: f64,
    pub minutes: f64,
    /// What each row costs, in minutes for a unit of its logarithm.
    pub prices: Vec<f64>,
    pub converged: bool,
}

impl Solution {
    pub(super) fn holds(&self) -> bool {
        self.excess < NO_EXCESS
    }

    /// The share of the time that a unit more of the logarithm of these limits would save.
    pub(super) fn price_of(&self, problem: &Problem<'_>, kind: LimitKind) -> f64 {
        let own = problem.rows.iter().zip(&self.prices).filter(|(row, _)| row.kind == Some(kind));
        own.map(|(_, price)| price).sum::<f64>() / self.minutes
    }
}

pub(super) fn solve(problem: &Problem<'_>, start: Point, barrier: f64, goal: Goal) -> Solution {
    let method = InteriorPoint::new(problem, start, barrier, goal, NEAR);
    let run =
        Executor::new(problem, method).configure(|state| state.max_iters(MAX_ITERATIONS)).run();
    let run = run.expect("the method returns no errors");
    let converged =
        run.state().get_termination_reason() == Some(&TerminationReason::SolverConverged);
    let method = run.solver;
    Solution {
        excess: method.excess(problem),
        minutes: method.at.total_minutes(),
        prices: method.multipliers.iter().map(|multiplier| multiplier / method.minute).collect(),
        point: method.point,
        converged,
    }
}

struct InteriorPoint {
    goal: Goal,
    point: Point,
    at: Evaluation,
    trial: Evaluation,
    slacks: Vec<f64>,
    multipliers: Vec<f64>,
    barrier: f64,
    /// The objective's weight on a minute.
    minute: f64,
    damping: f64,
    /// How many steps in a row the boundary has cut short.
    jams: usize,
}

/// A Newton step with what it does to the slacks and multipliers.
struct Direction {
    point: Point,
    slacks: Vec<f64>,
    /// Their values after a whole step.
    multipliers: Vec<f64>,
    /// The merit function's price on each row's residual.
    penalties: Vec<f64>,
    /// The merit function's slope along the step.
    slope: f64,
}

type Progress = IterState<(), (), (), (), (), f64>;

impl Solver<&Problem<'_>, Progress> for InteriorPoint {
    fn name(&self) -> &str {
        "Interior point with a Riccati step"
    }

    fn next_iter(
        &mut self,
        wrapped: &mut argmin::core::Problem<&Problem<'_>>,
        state: Progress,
    ) -> Result<(Progress, Option<KV>), Error> {
        let problem = wrapped.problem.expect("the executor keeps its problem");
        let reason = self.iterate(problem);
        let state = state.cost(self.objective(&self.point, &self.at));
        Ok((reason.into_iter().fold(state, Progress::terminate_with), None))
    }
}

impl InteriorPoint {
    /// Rows up to `near` above zero start with a residual. Beyond that the excess takes them up.
    fn new(problem: &Problem<'_>, mut point: Point, barrier: f64, goal: Goal, near: f64) -> Self {
        let room = (5.0 * barrier).min(0.1);
        for (segment, regime) in point.regimes.iter_mut().enumerate() {
            for (variable, value) in regime.iter_mut().enumerate() {
                let [low, high] = problem.range(segment, variable);
                let inset = (room / 2.0).min((high - low) / 4.0);
                *value = value.clamp(low + inset, high - inset);
            }
        }
        let mut at = Evaluation::default();
        problem.evaluate(&point, SMOOTH, &mut at);
        if let Some(fracture) = problem.job.risk.fracture.filter(|_| problem.shares_risk) {
            point.globals[FORCE] = (problem.peak_force(&at) + room)
                .clamp(fracture.strength.ln() - 29.0, fracture.strength.ln() + 29.0);
        }
        point.globals[EXCESS] = 0.0;
        problem.fill_values(&point, &mut at);
        let worst = at.values.iter().fold(0.0, |worst, value| value.max(worst));
        let is_near = worst <= near;
        let barrier = if is_near { barrier } else { barrier.max(FAR_BARRIER) };
        point.globals[EXCESS] = if is_near { barrier / EXCESS_PRICE } else { worst + room };
        problem.fill_values(&point, &mut at);
        let slacks: Vec<f64> = at
            .values
            .iter()
            .enumerate()
            .map(|(row, value)| if problem.is_soft(row) { value.abs().max(room) } else { -value })
            .collect();
        let multipliers = slacks
            .iter()
            .zip(&problem.rows)
            .map(|(slack, row)| barrier * row.weight / slack)
            .collect();
        let minute = if goal == Goal::LeastTime { 1.0 } else { 1e-2 } / at.total_minutes();
        Self {
            goal,
            point,
            at,
            trial: Evaluation::default(),
            slacks,
            multipliers,
            barrier,
            minute,
            damping: 0.0,
            jams: 0,
        }
    }

    fn prices(&self) -> [f64; 3] {
        [FACTOR_PRICE, 0.0, EXCESS_PRICE]
    }

    fn objective(&self, point: &Point, at: &Evaluation) -> f64 {
        self.minute * at.total_minutes()
            + self
                .prices()
                .iter()
                .zip(point.globals)
                .map(|(price, value)| price * value)
                .sum::<f64>()
    }

    fn excess(&self, problem: &Problem<'_>) -> f64 {
        let soft = self.at.values.iter().enumerate().filter(|(row, _)| problem.is_soft(*row));
        soft.map(|(_, value)| *value).fold(f64::NEG_INFINITY, f64::max) + self.point.globals[EXCESS]
    }

    fn iterate(&mut self, problem: &Problem<'_>) -> Option<TerminationReason> {
        if self.goal == Goal::AnyTable && self.excess(problem) <= 0.0 {
            return Some(TerminationReason::SolverConverged);
        }
        let Some(direction) =
            self.direction(problem).filter(|direction| direction.slope.is_finite())
        else {
            return Some(TerminationReason::SolverExit("no Newton step".into()));
        };
        let longest = direction
            .point
            .regimes
            .iter()
            .flatten()
            .chain(&direction.point.globals)
            .fold(0.0, |most, step| step.abs().max(most));
        let reach =
            to_boundary(&self.slacks, direction.slacks.iter().copied()).min(LONGEST_STEP / longest);
        let length = self.search_line(problem, &direction, reach);
        self.damping = match length {
            Some(length) if length > 0.2 * reach => self.damping / 4.0,
            _ => (self.damping * 8.0).max(0.05),
        };
        if length.is_some() {
            self.update_multipliers(problem, &direction);
        }
        self.jams = if length.is_none_or(|length| length < JAMMED) { self.jams + 1 } else { 0 };
        if self.jams == MAX_JAMS {
            let minute = self.minute;
            *self = Self {
                minute,
                ..Self::new(
                    problem,
                    self.point.clone(),
                    (10.0 * self.barrier).clamp(WARM_BARRIER, FAR_BARRIER),
                    self.goal,
                    0.0,
                )
            };
            return None;
        }
        let is_centred = -direction.slope < CENTRED * self.barrier && reach > 0.3;
        let is_hopeless = self.point.globals[EXCESS].min(self.excess(problem)) > HOPELESS
            && self.barrier <= WARM_BARRIER;
        let is_last = self.barrier <= LAST_BARRIER * 1.01
            && self.excess(problem) - self.point.globals[EXCESS] < NO_EXCESS / 2.0;
        if is_centred && (is_hopeless || is_last) {
            return Some(TerminationReason::SolverConverged);
        }
        if is_centred {
            self.barrier = (self.barrier * BARRIER_FALL.min(self.barrier.sqrt())).max(LAST_BARRIER);
        }
        None
    }

    fn direction(&self, problem: &Problem<'_>) -> Option<Direction> {
        let rows = 0..problem.rows.len();
        let residual = |row: usize| self.at.values[row] + self.slacks[row];
        let centre = |row: usize| self.barrier * problem.rows[row].weight / self.slacks[row];
        let stiffness: Vec<f64> =
            rows.clone().map(|row| self.multipliers[row] / self.slacks[row]).collect();
        let pull: Vec<f64> =
            rows.clone().map(|row| centre(row) + stiffness[row] * residual(row)).collect();
        let (minute, globals, damping) = (self.minute, self.prices(), self.damping + 1e-12);
        let weights = Weights {
            minute,
            globals,
            multipliers: &self.multipliers,
            stiffness: &stiffness,
            pull: &pull,
            damping,
        };
        let Step { point, rows: changes } = problem.newton(&self.at, &weights)?;
        let slacks: Vec<f64> = rows.clone().map(|row| -residual(row) - changes[row]).collect();
        let multipliers: Vec<f64> =
            rows.clone().map(|row| pull[row] + stiffness[row] * changes[row]).collect();
        let penalties: Vec<f64> = rows.clone().map(|row| 1.1 * multipliers[row].abs()).collect();
        let minutes = self
            .at
            .minutes
            .iter()
            .zip(&point.regimes)
            .map(|(jet, step)| jet.gradient[0] * step[0] + jet.gradient[1] * step[1]);
        let slope = minute * minutes.sum::<f64>()
            + globals.iter().zip(point.globals).map(|(price, step)| price * step).sum::<f64>()
            - rows
                .map(|row| centre(row) * slacks[row] + penalties[row] * residual(row).abs())
                .sum::<f64>();
        Some(Direction { point, slacks, multipliers, penalties, slope })
    }

    /// Backtracks from `reach` until the merit function falls, moves there, and returns the length.
    fn search_line(
        &mut self,
        problem: &Problem<'_>,
        direction: &Direction,
        reach: f64,
    ) -> Option<f64> {
        let before = self.objective(&self.point, &self.at);
        let mut length = reach;
        for _ in 0..MAX_BACKTRACKS {
            let point = self.point.moved(&direction.point, length);
            problem.evaluate(&point, SMOOTH, &mut self.trial);
            let mut change = self.objective(&point, &self.trial) - before;
            let mut slacks = Vec::with_capacity(self.slacks.len());
            for (row, (&slack, value)) in self.slacks.iter().zip(&self.trial.values).enumerate() {
                // A slack that the row has outgrown catches up, which only lowers the merit.
                let moved = (slack + length * direction.slacks[row]).max(-value);
                let residuals = (value + moved) - (self.at.values[row] + slack).abs();
                change += direction.penalties[row] * residuals
                    - self.barrier * problem.rows[row].weight * (moved / slack).ln();
                slacks.push(moved);
            }
            if change <= SUFFICIENT_DECREASE * length * direction.slope + 1e-12 {
                (self.point, self.slacks) = (point, slacks);
                std::mem::swap(&mut self.at, &mut self.trial);
                return Some(length);
            }
            length *= 0.4;
        }
        None
    }

    fn update_multipliers(&mut self, problem: &Problem<'_>, direction: &Direction) {
        let steps =
            direction.multipliers.iter().zip(&self.multipliers).map(|(target, now)| target - now);
        let length = to_boundary(&self.multipliers, steps);
        for (row, multiplier) in self.multipliers.iter_mut().enumerate() {
            let central = self.barrier * problem.rows[row].weight / self.slacks[row];
            *multiplier = (*multiplier + length * (direction.multipliers[row] - *multiplier))
                .clamp(central * 1e-3, central * 1e8);
        }
    }
}

/// The longest step, up to 1, that keeps every value above a fraction of itself.
fn to_boundary(values: &[f64], steps: impl Iterator<Item = f64>) -> f64 {
    let steepest =
        values.iter().zip(steps).map(|(value, step)| -step / value).fold(TO_BOUNDARY, f64::max);
    TO_BOUNDARY / steepest
}
