//! From the smooth optimum to a table on the control's grid.
//!
//! Rounding down is not safe: a lower feed wears the edge more over the same path, and a lower
//! speed raises the forces. So both methods here choose among neighbours on a local model, and
//! evaluate the choice.

mod chain;
mod few;

use super::bounds::{Bounds, under_ramps};
use super::evaluate::Evaluation;
use super::interior::Solution;
use super::problem::{Point, Problem};
use crate::model::Range;

/// Grid indexes of the setting and the feed, by segment.
pub(super) type Indexes = Vec<[i64; 2]>;

/// A row or link this little above zero is at zero.
const ZERO: f64 = 1e-12;

/// A table this near to the smooth optimum is not worth another try.
pub(super) const GOOD_ENOUGH: f64 = 1.0015;

/// A table on the grid that holds every row of the search.
pub(super) struct Rounded {
    pub indexes: Indexes,
    pub at: Evaluation,
}

pub(super) fn round(problem: &Problem<'_>, solution: &Solution) -> Option<Rounded> {
    let chosen = if problem.segments() <= 2 {
        few::round(problem, solution)
    } else {
        chain::round(problem, solution)
    };
    let minutes = |rounded: &Rounded| rounded.at.total_minutes();
    if chosen.as_ref().is_some_and(|chosen| minutes(chosen) <= solution.minutes * GOOD_ENOUGH) {
        return chosen;
    }
    chosen
        .into_iter()
        .chain(plain(problem, solution))
        .min_by(|a, b| minutes(a).total_cmp(&minutes(b)))
}

/// The nearest table, which holds once the optimum keeps far enough from the limits.
fn plain(problem: &Problem<'_>, solution: &Solution) -> Option<Rounded> {
    let (indexes, mut at) = (problem.nearest(&solution.point), Evaluation::default());
    let regimes = indexes.iter().map(|&indexes| problem.logs(indexes)).collect();
    let exists = problem.settle(&mut Point { regimes, ..solution.point }, &mut at);
    (exists && problem.holds(&indexes, &at)).then_some(Rounded { indexes, at })
}

impl Problem<'_> {
    /// The least and the greatest step of the grid at `point`, as a share of the value that it changes.
    pub(super) fn grain(&self, point: &Point) -> Range {
        let steps = self.grids().map(|grid| grid.step);
        Range::of(point.regimes.iter().flat_map(|logs| [0, 1].map(|i| steps[i] / logs[i].exp())))
    }

    fn logs(&self, indexes: [i64; 2]) -> [f64; 2] {
        [0, 1].map(|variable| self.log(variable, indexes[variable]))
    }

    fn log(&self, variable: usize, index: i64) -> f64 {
        (self.grids()[variable].step * index as f64).ln()
    }

    fn holds(&self, indexes: &Indexes, at: &Evaluation) -> bool {
        at.values[..self.first_linear()].iter().all(|&value| value <= ZERO)
            && self.links_hold(indexes)
    }

    fn links_hold(&self, indexes: &[[i64; 2]]) -> bool {
        indexes
            .windows(2)
            .all(|pair| self.link_excess(self.logs(pair[0]), self.logs(pair[1])) <= ZERO)
    }

    /// The nearest grid points, lowered where they would break a limit on change.
    fn nearest(&self, point: &Point) -> Indexes {
        let [settings, feeds] = [0, 1].map(|variable| {
            let index = |(regime, bounds): (&[f64; 2], &[Bounds; 2])| {
                self.grids()[variable]
                    .nearest(regime[variable].exp())
                    .clamp(bounds[variable].low, bounds[variable].high)
            };
            let indexes = point.regimes.iter().zip(&self.bounds).map(index).collect();
            match self.job.change_limits()[variable] {
                Some(limit) => under_ramps(indexes, limit.bound),
                None => indexes,
            }
        });
        settings.into_iter().zip(feeds).map(Into::into).collect()
    }

    /// Indexes around `centre`: `each` on either side, then ever sparser out to the share `reach`.
    fn around(
        &self,
        segment: usize,
        variable: usize,
        centre: i64,
        each: i64,
        reach: f64,
    ) -> Vec<i64> {
        let far = std::iter::successors(Some(2 * each), |offset| Some(2 * offset));
        let offsets =
            (1..=each).chain(far.take_while(|&offset| offset as f64 <= reach * centre as f64));
        let bounds = self.bounds[segment][variable];
        let all = [centre]
            .into_iter()
            .chain(offsets.flat_map(|offset| [centre - offset, centre + offset]));
        all.filter(|index| (bounds.low..=bounds.high).contains(index)).collect()
    }
}
