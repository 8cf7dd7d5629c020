//! Rounding one or two regimes, where a step of one variable moves the whole pass.
//!
//! Secants give a linear model of every row, design edge included. The fastest neighbour that it
//! allows is evaluated, and the model is moved there, until nothing faster is left.

use super::{Indexes, Rounded, ZERO};
use crate::job::LimitKind;
use crate::optimize::evaluate::Evaluation;
use crate::optimize::interior::Solution;
use crate::optimize::problem::{FORCE, Point, Problem};

const MAX_TRIES: usize = 16;
/// Rows further than this from zero cannot bind within the neighbourhood.
const NEAR: f64 = 0.25;
/// A neighbour that the linear model puts this little over a limit still gets its evaluation.
/// It is a share of the grid's least step, so that such neighbours are few on any grid.
const DOUBT: f64 = 0.04;

pub(super) fn round(problem: &Problem<'_>, solution: &Solution) -> Option<Rounded> {
    let mut probe = Probe { problem, point: solution.point.clone(), at: Evaluation::default() };
    let origin = problem.nearest(&solution.point);
    let slopes = probe.slopes(&origin);
    let doubt = DOUBT * problem.grain(&solution.point).min;
    let (mut centre, mut tried) = (origin.clone(), Vec::new());
    let mut best: Option<(f64, Rounded)> = None;
    for _ in 0..MAX_TRIES {
        let values = probe.rows(&centre);
        if values.iter().all(|&value| value <= ZERO) && problem.links_hold(&centre) {
            best = Some((
                probe.at.total_minutes(),
                Rounded { indexes: centre.clone(), at: std::mem::take(&mut probe.at) },
            ));
        }
        tried.push(centre.clone());
        let near = values.iter().zip(&slopes).filter(|(value, _)| **value > -NEAR);
        let mut scan = Scan {
            problem,
            origin: &origin,
            centre: &centre,
            tried: &tried,
            slopes: near.clone().map(|(_, slopes)| *slopes).collect(),
            minutes: best.as_ref().map_or(f64::INFINITY, |best| best.0 * (1.0 - 1e-9)),
            found: None,
        };
        scan.visit(
            0,
            &mut centre.clone(),
            &near.map(|(value, _)| value - doubt).collect::<Vec<_>>(),
            0.0,
        );
        let Some(next) = scan.found else { break };
        centre = next;
    }
    best.map(|(_, rounded)| rounded)
}

struct Probe<'a> {
    problem: &'a Problem<'a>,
    point: Point,
    at: Evaluation,
}

impl Probe<'_> {
    /// The rows of the cuts on the table's own design edge. Those on the force say instead how
    /// much of the risk fracture takes.
    fn rows(&mut self, indexes: &Indexes) -> Vec<f64> {
        let (problem, risk) = (self.problem, &self.problem.job.risk);
        self.point.regimes = indexes.iter().map(|&indexes| problem.logs(indexes)).collect();
        problem.settle(&mut self.point, &mut self.at);
        let fracture = (risk.share_whole(self.point.globals[FORCE].exp()).ln() / risk.gamma.ln())
            .clamp(1e-9, 1e9)
            .ln();
        let rows = self.at.values.iter().zip(&problem.rows).take(problem.first_linear());
        rows.filter(|(_, row)| row.kind != Some(LimitKind::Reliability))
            .map(|(value, _)| *value)
            .chain([fracture + 1e-9])
            .collect()
    }

    /// Each row's secants by the logarithms of the four variables.
    fn slopes(&mut self, origin: &Indexes) -> Vec<[f64; 4]> {
        let (problem, base) = (self.problem, self.rows(origin));
        let mut slopes = vec![[0.0; 4]; base.len()];
        for slot in (0..2 * origin.len()).filter(|slot| problem.is_free(slot / 2, slot % 2)) {
            let (segment, variable, mut moved) = (slot / 2, slot % 2, origin.clone());
            let (from, bounds) = (origin[segment][variable], problem.bounds[segment][variable]);
            let stride = (from / 100).max(1);
            let to = if from > bounds.low {
                (from - stride).max(bounds.low)
            } else {
                (from + stride).min(bounds.high)
            };
            moved[segment][variable] = to;
            let run = problem.log(variable, to) - problem.log(variable, from);
            for ((slopes, value), base) in slopes.iter_mut().zip(self.rows(&moved)).zip(&base) {
                slopes[slot] = (value - base) / run;
            }
        }
        slopes
    }
}

/// A search of the neighbourhood of `origin` on the linear model at `centre`.
struct Scan<'a> {
    problem: &'a Problem<'a>,
    origin: &'a Indexes,
    centre: &'a Indexes,
    tried: &'a [Indexes],
    slopes: Vec<[f64; 4]>,
    minutes: f64,
    found: Option<Indexes>,
}

impl Scan<'_> {
    /// Chooses the regime of `segment` and those after it, given the rows and minutes so far.
    fn visit(&mut self, segment: usize, indexes: &mut Indexes, values: &[f64], minutes: f64) {
        let (problem, here, [setting, feed]) =
            (self.problem, self.problem.logs(self.centre[segment]), self.origin[segment]);
        let is_last = segment + 1 == indexes.len();
        for setting in problem.around(segment, 0, setting, 3, 0.04) {
            let log_setting = problem.log(0, setting);
            let turns = problem.turns_minutes(segment, log_setting);
            let shifted = self.shifted(values, 2 * segment, log_setting - here[0]);
            let feeds = if is_last {
                self.allowed_feeds(segment, &shifted, here[1])
            } else {
                problem.around(segment, 1, feed, 4, 0.1)
            };
            for feed in feeds {
                indexes[segment] = [setting, feed];
                let minutes = minutes + turns / problem.job.feed_grid.value(feed);
                if minutes >= self.minutes || !problem.links_hold(&indexes[..=segment]) {
                    continue;
                }
                if !is_last {
                    let values =
                        self.shifted(&shifted, 2 * segment + 1, problem.log(1, feed) - here[1]);
                    self.visit(segment + 1, indexes, &values, minutes);
                } else if !self.tried.contains(indexes) {
                    (self.minutes, self.found) = (minutes, Some(indexes.clone()));
                }
            }
        }
    }

    fn shifted(&self, values: &[f64], slot: usize, step: f64) -> Vec<f64> {
        values.iter().zip(&self.slopes).map(|(value, slopes)| value + slopes[slot] * step).collect()
    }

    /// The highest few feeds of the last regime that the model allows, and those near the origin.
    fn allowed_feeds(&self, segment: usize, values: &[f64], here: f64) -> Vec<i64> {
        let (mut down, mut up) = (-0.2_f64, 0.2_f64);
        for (value, slopes) in values.iter().zip(&self.slopes) {
            match slopes[2 * segment + 1] {
                slope if slope > 1e-9 => up = up.min(-value / slope),
                slope if slope < -1e-9 => down = down.max(-value / slope),
                _ if *value > 0.0 => return Vec::new(),
                _ => {}
            }
        }
        let (grid, bounds) = (self.problem.job.feed_grid, self.problem.bounds[segment][1]);
        let (low, high) = (
            grid.ceil((here + down).exp()).max(bounds.low),
            grid.floor((here + up).exp()).min(bounds.high),
        );
        let near = self
            .problem
            .around(segment, 1, self.origin[segment][1], 4, 0.1)
            .into_iter()
            .filter(|_| segment > 0);
        (high - 2..=high).rev().chain(near).filter(|feed| (low..=high).contains(feed)).collect()
    }
}
