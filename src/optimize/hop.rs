//! Moving segments between local optima.
//!
//! Temperature is not monotonic in speed or feed, so under its limit a segment may do well both
//! slow with a high feed and fast with a low one, and a descent keeps to the side it started on.
//! Wear per millimetre can have two minima in feed too, which matters where wear is dear.
//! A limit on the feed rate binds at one end of a segment, but all along one at the spindle cap.
//! With wear held as it is and priced, segments are independent. Each one's whole range is
//! scanned; those with a promising far point move there, and keep the move if it pays.

use super::evaluate::Evaluation;
use super::interior::{FAINT_PRICE, Goal, Solution, WARM_BARRIER, solve};
use super::jet::Jet;
use super::problem::{Point, Problem};
use crate::job::{LimitKind, SpindleMode};

/// The range is cut into this many cells each way, and a cell's quadratic model read at as many points.
const CELLS: usize = 6;
/// A point this far from the present one, in logarithms, belongs to another optimum.
const FAR: f64 = 0.25;
/// The scan is coarse, so a point dearer by this share of the segment's time is still tried.
const PROMISING: f64 = 0.1;
/// Wear is dear when 1% more of it would save this many percent of the time.
const DEAR_WEAR: f64 = 1.5;
/// The tries of one search, times its cuts: a large job, where one segment matters little, gets few.
const EFFORT: usize = 3000;

pub(super) fn may_help(problem: &Problem<'_>, solution: &Solution) -> bool {
    let price = |kind: LimitKind| solution.price_of(problem, kind);
    // About how much the feed rate changes along a segment below the cap.
    let (job, diameters) = (problem.job, problem.job.diameters(problem.job.profile.whole()));
    let sag = (1.0 - diameters.min / diameters.max) / problem.segments() as f64;
    price(LimitKind::Temperature) + price(LimitKind::FatigueDamage) > FAINT_PRICE
        || job.spindle.mode == SpindleMode::Css && sag * price(LimitKind::FeedRate) > FAINT_PRICE
        || price(LimitKind::Wear) > DEAR_WEAR
}

pub(super) fn hop(problem: &Problem<'_>, mut best: Solution) -> Solution {
    let mut tries = (EFFORT / problem.cuts.len()).clamp(2, 30);
    while tries > 0 {
        let Some(better) = Ledger::new(problem, &best).improve(&mut tries) else { break };
        best = better;
    }
    best
}

fn is_far(regime: [f64; 2], other: [f64; 2]) -> bool {
    (0..2).any(|variable| (regime[variable] - other[variable]).abs() > FAR)
}

/// The prices and the wear of one solution.
struct Ledger<'a> {
    problem: &'a Problem<'a>,
    solution: &'a Solution,
    at: Evaluation,
    /// For each cut, the minutes that a millimetre of wear at its end costs later.
    wear_prices: Vec<f64>,
}

impl<'a> Ledger<'a> {
    fn new(problem: &'a Problem<'a>, solution: &'a Solution) -> Self {
        let (mut at, mut wear_prices) = (Evaluation::default(), vec![0.0; problem.cuts.len()]);
        problem.evaluate(&solution.point, super::evaluate::SMOOTH, &mut at);
        let mut ahead =
            solution.prices[problem.wear_row()] / at.states[at.states.len() - 1][0].value;
        problem.trace_back(
            &at,
            |row| solution.prices[row],
            |cut, _, all| {
                wear_prices[cut] = std::mem::replace(&mut ahead, all.gradient[super::jet::WEAR]);
            },
        );
        Self { problem, solution, at, wear_prices }
    }

    /// Moves every promising segment. Together they may outrun the prices, so where that does not
    /// pay, it moves the better half of them, and so on.
    fn improve(&self, tries: &mut usize) -> Option<Solution> {
        let (problem, best) = (self.problem, self.solution);
        let own = self.costs(&best.point);
        let gain = |(segment, found): (usize, Option<(f64, [f64; 2])>)| {
            let (cost, regime) = found?;
            let gain = (own[segment].value - cost) / own[segment].gradient[1].abs();
            (gain > -PROMISING).then_some((gain, segment, regime))
        };
        let mut moves: Vec<_> = self.scan().into_iter().enumerate().filter_map(gain).collect();
        moves.sort_by(|a, b| b.0.total_cmp(&a.0));
        let descend = |point: Point| solve(problem, point, WARM_BARRIER, Goal::LeastTime);
        while !moves.is_empty() && *tries > 0 {
            *tries -= 1;
            let mut far = best.point.clone();
            moves.iter().for_each(|&(_, segment, regime)| far.regimes[segment] = regime);
            let other = descend(far);
            let mut mixed = best.point.clone();
            for (segment, cost) in self.costs(&other.point).iter().enumerate() {
                let regime = other.point.regimes[segment];
                if cost.value < own[segment].value && is_far(regime, mixed.regimes[segment]) {
                    mixed.regimes[segment] = regime;
                }
            }
            let mixed = (mixed != best.point).then(|| descend(mixed));
            let better = [Some(other), mixed].into_iter().flatten().filter(|found| {
                found.holds() && (found.minutes < best.minutes * (1.0 - 1e-4) || !best.holds())
            });
            if let Some(found) = better.min_by(|a, b| a.minutes.total_cmp(&b.minutes)) {
                return Some(found);
            }
            moves.truncate(moves.len() / 2);
        }
        None
    }

    fn costs(&self, point: &Point) -> Vec<Jet> {
        self.evaluate(point, &mut Evaluation::default())
    }

    /// Each segment's minutes and priced wear, when it starts with this solution's wear.
    fn evaluate(&self, point: &Point, out: &mut Evaluation) -> Vec<Jet> {
        let point = Point { globals: self.solution.point.globals, regimes: point.regimes.clone() };
        self.problem.evaluate_from(&point, super::evaluate::SMOOTH, Some(&self.at), out);
        let mut costs = out.minutes.clone();
        for (cut, (state, price)) in out.states.iter().zip(&self.wear_prices).enumerate() {
            costs[cut % self.problem.segments()].add_scaled(*price, &state[0]);
        }
        if let Some(row) = self.problem.damage_row() {
            let price =
                self.solution.prices[row] * (out.jets[row].value - self.at.jets[row].value).exp();
            out.damage.iter().enumerate().for_each(|(cut, damage)| {
                costs[cut % self.problem.segments()].add_scaled(price, damage)
            });
        }
        costs
    }

    /// For each segment, the cheapest far point that holds its own rows.
    fn scan(&self) -> Vec<Option<(f64, [f64; 2])>> {
        let problem = self.problem;
        let pairs = (0..CELLS * CELLS)
            .map(|index| [index / CELLS, index % CELLS].map(|index| index as f64));
        let place = |segment: usize, shares: [f64; 2]| {
            [0, 1].map(|variable| {
                let [low, high] = problem.range(segment, variable);
                if problem.tied[variable] && problem.segments() > 1 {
                    self.solution.point.regimes[segment][variable]
                } else {
                    low + shares[variable] * (high - low)
                }
            })
        };
        // The bound on the peak force may rise freely unless wear is scarce.
        let wear_is_scarce = self.solution.price_of(problem, LimitKind::Wear) > 1e-2;
        let counts =
            |row: &usize| wear_is_scarce || problem.rows[*row].kind != Some(LimitKind::Reliability);
        let (mut found, mut at) = (vec![None; problem.segments()], Evaluation::default());
        for cell in pairs.clone() {
            let centres = (0..problem.segments())
                .map(|segment| place(segment, cell.map(|index| (index + 0.5) / CELLS as f64)));
            let centres = Point { regimes: centres.collect(), ..self.solution.point };
            for (segment, cost) in self.evaluate(&centres, &mut at).iter().enumerate() {
                for inner in pairs.clone() {
                    let point = place(
                        segment,
                        [0, 1].map(|i| (cell[i] + inner[i] / (CELLS - 1) as f64) / CELLS as f64),
                    );
                    let step = [0, 1].map(|i| point[i] - centres.regimes[segment][i]);
                    let cost = cost.value + cost.regime_change(step);
                    let is_far = is_far(point, self.solution.point.regimes[segment]);
                    let holds = || {
                        problem
                            .rows_of(segment)
                            .filter(counts)
                            .all(|row| at.values[row] + at.jets[row].regime_change(step) <= 0.0)
                    };
                    if is_far && found[segment].is_none_or(|(best, _)| cost < best) && holds() {
                        found[segment] = Some((cost, point));
                    }
                }
            }
        }
        found
    }
}
