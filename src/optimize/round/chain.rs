//! Rounding many segments: a knapsack in which wear, and fatigue if it is limited, are the budget.
//!
//! Each segment offers the nearby grid points that hold its own rows. A price on wear, found by
//! bisection, picks one for each; the wear left over then buys further steps. The table is
//! evaluated and the choice repeated there, ever more loath to move, until every row holds.

use super::{GOOD_ENOUGH, Indexes, Rounded, ZERO};
use crate::job::LimitKind;
use crate::optimize::evaluate::{Evaluation, SHARP};
use crate::optimize::interior::{FAINT_PRICE, Solution};
use crate::optimize::jet::Jet;
use crate::optimize::problem::{FORCE, Point, Problem};

const MAX_ROUNDS: usize = 24;
/// How far, as a logarithm, a free peak force may rise in one round.
const FORCE_PLAY: f64 = 0.02;
/// The cost of breaking a row by 1, in passes.
const BREAKING: f64 = 1e3;

type Totals = nalgebra::Vector2<f64>;

/// One grid point for one segment.
#[derive(Debug, Clone, Copy)]
struct Offer {
    indexes: [i64; 2],
    logs: [f64; 2],
    /// In minutes: its time, its effect on later loads, and any row that it breaks.
    cost: f64,
    /// Its change to the rows of wear and of fatigue.
    uses: Totals,
}

pub(super) fn round(problem: &Problem<'_>, solution: &Solution) -> Option<Rounded> {
    let mut market = Market {
        problem,
        solution,
        point: solution.point.clone(),
        at: Evaluation::default(),
        force_is_free: problem.job.risk.fracture.is_some()
            && solution.price_of(problem, LimitKind::Reliability) < FAINT_PRICE,
        loath: 0.0,
        clearance: 0.0,
        spare: Totals::repeat(1e-6),
    };
    market.settle();
    let mut indexes = problem.nearest(&market.point);
    if problem.has_links() {
        market.move_to(&indexes);
    }
    let (mut best, mut chances): (Option<(f64, Indexes, Point)>, usize) = (None, 1);
    for _ in 0..MAX_ROUNDS {
        let before = indexes;
        problem.evaluate(&market.point, SHARP, &mut market.at);
        indexes = market.choose(&before);
        let exists = market.move_to(&indexes);
        let minutes = market.at.total_minutes();
        if !exists || !problem.holds(&indexes, &market.at) {
            market.loath = (market.loath * 4.0).max(3e-4);
            market.clearance = (market.clearance * 2.0).clamp(1e-6, 1e-3);
            market.spare += market.totals(&market.at.values).map(|value| value.clamp(0.0, 1e-3));
            continue;
        }
        if minutes <= solution.minutes * GOOD_ENOUGH {
            return Some(Rounded { indexes, at: market.at });
        }
        let gain = best.as_ref().map_or(1.0, |best| 1.0 - minutes / best.0);
        if gain > 0.0 {
            best = Some((minutes, indexes.clone(), market.point.clone()));
        }
        if gain < 1e-4 {
            if chances == 0 || indexes == before {
                break;
            }
            chances -= 1;
        }
        market.settle();
        (market.loath, market.spare) = (market.loath / 10.0, Totals::repeat(1e-6));
    }
    let (_, indexes, point) = best?;
    problem.measure(&point, &mut market.at);
    Some(Rounded { indexes, at: market.at })
}

struct Market<'a> {
    problem: &'a Problem<'a>,
    solution: &'a Solution,
    point: Point,
    at: Evaluation,
    /// Whether the peak force may rise, with the wear factor following it, at no cost in time.
    force_is_free: bool,
    /// The cost of moving a segment at all, as a share of its time.
    loath: f64,
    /// How far under its rows a segment that moves must land, since others move too.
    clearance: f64,
    /// Budget held back for the local model's error.
    spare: Totals,
}

impl Market<'_> {
    /// The setting at which a segment is evaluated: beyond its cap nothing changes.
    fn effective(&self, segment: usize, [setting, feed]: [f64; 2]) -> [f64; 2] {
        [setting.min(self.problem.bounds[segment][0].cap.ln()), feed]
    }

    /// Moves to the design edge of the table; false if it has none.
    fn settle(&mut self) -> bool {
        let exists = self.problem.settle(&mut self.point, &mut self.at);
        if exists && self.force_is_free {
            self.point.globals[FORCE] += FORCE_PLAY;
        }
        exists
    }

    /// False if the table is found to have no design edge.
    fn move_to(&mut self, indexes: &Indexes) -> bool {
        let logs = indexes
            .iter()
            .enumerate()
            .map(|(segment, &indexes)| self.effective(segment, self.problem.logs(indexes)));
        self.point.regimes = logs.collect();
        // Temperature can fall with wear, so a factor that is left too high would flatter it.
        if self.force_is_free
            || self.solution.price_of(self.problem, LimitKind::Temperature) > FAINT_PRICE
        {
            return self.settle();
        }
        self.problem.measure(&self.point, &mut self.at);
        true
    }

    /// The entries for wear and fatigue; −1 for fatigue where it has no row.
    fn totals(&self, rows: &[f64]) -> Totals {
        Totals::new(
            rows[self.problem.wear_row()],
            self.problem.damage_row().map_or(-1.0, |row| rows[row]),
        )
    }

    fn choose(&self, current: &Indexes) -> Indexes {
        let (problem, budgets) =
            (self.problem, [Some(self.problem.wear_row()), self.problem.damage_row()]);
        // What a segment does to each budget, and to later loads at their prices.
        let mut effects = vec![[Jet::default(); 3]; problem.segments()];
        for (index, budget) in budgets.iter().flatten().enumerate() {
            problem.trace_back(
                &self.at,
                |row| f64::from(row == *budget),
                |cut, _, all| effects[cut % problem.segments()][index].add_scaled(1.0, all),
            );
        }
        let price =
            |row: usize| if budgets.contains(&Some(row)) { 0.0 } else { self.solution.prices[row] };
        problem.trace_back(&self.at, price, |cut, later, _| {
            effects[cut % problem.segments()][2].add_scaled(1.0, later)
        });
        let offers: Vec<Vec<Offer>> = effects
            .iter()
            .enumerate()
            .map(|(segment, effects)| self.offers(segment, current[segment], effects))
            .collect();
        let left = |picks: &[Offer]| {
            -self.totals(&self.at.values)
                - self.spare
                - picks.iter().map(|offer| offer.uses).sum::<Totals>()
        };
        let at_damage_price = |damage: f64| {
            self.least_price(
                |wear| self.cheapest(&offers, Totals::new(wear, damage)),
                |picks| left(picks).x >= 0.0,
            )
        };
        let mut picks = self.least_price(at_damage_price, |picks| left(picks).y >= 0.0);
        let left = left(&picks);
        self.spend(
            &offers,
            &mut picks,
            left,
            self.totals(&self.solution.prices).map(|price| price.max(0.0)),
        );
        picks.into_iter().map(|offer| offer.indexes).collect()
    }

    /// The choice at the least price with which it `fits`, by bisection.
    fn least_price(
        &self,
        choice: impl Fn(f64) -> Vec<Offer>,
        fits: impl Fn(&[Offer]) -> bool,
    ) -> Vec<Offer> {
        let free = choice(0.0);
        if fits(&free) {
            return free;
        }
        let (mut logs, mut best) = ([-9.0_f64, 7.0], None);
        for _ in 0..14 {
            let middle = (logs[0] + logs[1]) / 2.0;
            let trial =
                Some(choice(middle.exp() * self.solution.minutes)).filter(|trial| fits(trial));
            logs[usize::from(trial.is_some())] = middle;
            best = trial.or(best);
        }
        best.unwrap_or_else(|| choice(logs[1].exp() * self.solution.minutes))
    }

    fn offers(
        &self,
        segment: usize,
        current: [i64; 2],
        [wear, damage, later]: &[Jet; 3],
    ) -> Vec<Offer> {
        let (problem, here) = (self.problem, self.effective(segment, self.point.regimes[segment]));
        let rows = problem.rows_of(segment);
        let rows: Vec<[f64; 3]> = rows
            .filter(|&row| self.at.values[row] > -0.2)
            .map(|row| {
                [self.at.values[row], self.at.jets[row].gradient[0], self.at.jets[row].gradient[1]]
            })
            .collect();
        let (grid, bounds) = (problem.job.feed_grid, problem.bounds[segment][1]);
        let near = problem.around(
            segment,
            1,
            current[1],
            if problem.steps[1].is_finite() { 3 } else { 1 },
            0.015,
        );
        let mut offers = Vec::new();
        for setting in problem.around(segment, 0, current[0], 2, 0.04) {
            let log_setting = problem.log(0, setting);
            let (turns, v) = (
                problem.turns_minutes(segment, log_setting),
                self.effective(segment, [log_setting, 0.0])[0] - here[0],
            );
            let room = rows
                .iter()
                .filter(|row| row[2] > 1e-9)
                .map(|row| -(row[0] + self.clearance + row[1] * v) / row[2])
                .fold(0.05, f64::min);
            let top = grid.floor((here[1] + room.max(-0.15)).exp()).clamp(bounds.low, bounds.high);
            let others = near.iter().copied().filter(|&feed| {
                feed < top - 1 || feed > top && (problem.steps[1].is_finite() || feed <= top + 1)
            });
            for feed in [top, top - 1].into_iter().chain(others).filter(|&feed| feed >= bounds.low)
            {
                let logs = [log_setting, problem.log(1, feed)];
                let s = logs[1] - here[1];
                let (clearance, loath) = if [setting, feed] == current {
                    (0.0, 0.0)
                } else {
                    (self.clearance, self.loath)
                };
                // The rows are read to first order, so a long move keeps clear of them.
                let broken = rows
                    .iter()
                    .map(|row| row[0] + row[1] * v + row[2] * s + 0.1 * (v * v + s * s) + clearance)
                    .fold(0.0, f64::max);
                let minutes = turns / grid.value(feed) * (1.0 + loath);
                offers.push(Offer {
                    indexes: [setting, feed],
                    logs,
                    cost: minutes + later.regime_change([v, s]) + self.penalty(broken),
                    uses: Totals::new(wear.regime_change([v, s]), damage.regime_change([v, s])),
                });
            }
        }
        offers
    }

    fn penalty(&self, excess: f64) -> f64 {
        if excess > ZERO { BREAKING * (excess + 1e-2) * self.solution.minutes } else { 0.0 }
    }

    fn link_cost(&self, before: &Offer, after: &Offer) -> f64 {
        if self.problem.link_excess(before.logs, after.logs) > ZERO { f64::INFINITY } else { 0.0 }
    }

    /// The offers with the least cost at these prices, by dynamic programming where
    /// neighbours are linked.
    fn cheapest(&self, offers: &[Vec<Offer>], prices: Totals) -> Vec<Offer> {
        let cost = |offer: &Offer| offer.cost + prices.dot(&offer.uses);
        if !self.problem.has_links() {
            return offers.iter().map(|offers| offers[least(offers.iter().map(cost)).0]).collect();
        }
        // For each offer, the best one before it and the cost so far.
        let mut paths: Vec<Vec<(usize, f64)>> =
            vec![offers[0].iter().map(|offer| (0, cost(offer))).collect()];
        for (index, pair) in offers.windows(2).enumerate() {
            let extend = |offer: &Offer| {
                let (from, sum) = least(
                    pair[0]
                        .iter()
                        .zip(&paths[index])
                        .map(|(before, path)| path.1 + self.link_cost(before, offer)),
                );
                (from, sum + cost(offer))
            };
            paths.push(pair[1].iter().map(extend).collect());
        }
        let (mut picks, mut index) =
            (Vec::new(), least(paths[paths.len() - 1].iter().map(|path| path.1)).0);
        for (offers, paths) in offers.iter().zip(&paths).rev() {
            picks.push(offers[index]);
            index = paths[index].0;
        }
        picks.reverse();
        picks
    }

    /// Spends the budget that is `left` on the swaps that save the most time for it.
    fn spend(&self, offers: &[Vec<Offer>], picks: &mut [Offer], mut left: Totals, mix: Totals) {
        let mut swaps: Vec<(f64, usize, &Offer)> = Vec::new();
        for (segment, (offers, pick)) in offers.iter().zip(&*picks).enumerate() {
            let better = offers
                .iter()
                .filter(|offer| offer.cost < pick.cost && offer.uses - pick.uses <= left);
            swaps.extend(better.map(|offer| {
                (mix.dot(&(offer.uses - pick.uses)) / (pick.cost - offer.cost), segment, offer)
            }));
        }
        swaps.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (_, segment, offer) in swaps {
            let before =
                segment.checked_sub(1).map_or(0.0, |before| self.link_cost(&picks[before], offer));
            let after = picks.get(segment + 1).map_or(0.0, |after| self.link_cost(offer, after));
            let uses = offer.uses - picks[segment].uses;
            if offer.cost < picks[segment].cost && uses <= left && before + after == 0.0 {
                (picks[segment], left) = (*offer, left - uses);
            }
        }
    }
}

/// The place and value of the first least value.
fn least(values: impl Iterator<Item = f64>) -> (usize, f64) {
    values
        .enumerate()
        .fold((0, f64::INFINITY), |best, next| if next.1 < best.1 { next } else { best })
}
