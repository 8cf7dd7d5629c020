//! The search as a smooth problem: least time such that every row is at most zero.
//!
//! The unknowns are logarithms, in which most limits are nearly straight, and a row is the
//! logarithm of a limit's use. Wear is no unknown: it is integrated forward from the others.

use std::cell::RefCell;
use std::ops::Range;

use super::bounds::{Bounds, Conflict, bounds, is_bound};
use super::curves::Curves;
use super::laws::Laws;
use super::mesh::Mesh;
use crate::job::{Formula, Grid, Job, LimitKind, Quantity};
use crate::pass::{Regime, Table};
use crate::profile::Span;

/// The unknowns of the whole pass: ln of the design edge's wear factor, ln of a bound on the
/// peak force, and the excess by which every soft row may pass zero, at a price.
pub(super) const FACTOR: usize = 0;
pub(super) const FORCE: usize = 1;
pub(super) const EXCESS: usize = 2;
/// A linear row sees those three, then its segment's setting and feed, then the next segment's.
pub(super) const OWN: usize = 3;
pub(super) const NEXT: usize = 5;
/// The Newton sweep also carries the damage so far.
pub(super) const DAMAGE: usize = 7;
pub(super) const SLOTS: usize = 8;

/// Loads are held on about this many parts of an edge; the final check covers them all.
const CHECKED_PARTS: usize = 5;

#[derive(Debug, Clone, PartialEq)]
pub(super) struct Point {
    pub globals: [f64; 3],
    /// ln setting and ln feed, by segment.
    pub regimes: Vec<[f64; 2]>,
}

impl Point {
    pub(super) fn slot(&self, segment: usize, slot: usize) -> f64 {
        match slot.checked_sub(OWN) {
            None => self.globals[slot],
            Some(local) => self.regimes[segment + local / 2][local % 2],
        }
    }

    pub(super) fn moved(&self, step: &Self, length: f64) -> Self {
        let regimes = self
            .regimes
            .iter()
            .zip(&step.regimes)
            .map(|(a, b)| [0, 1].map(|i| a[i] + length * b[i]));
        Self {
            globals: [0, 1, 2].map(|i| self.globals[i] + length * step.globals[i]),
            regimes: regimes.collect(),
        }
    }
}

/// The stretches that each get one regime.
#[derive(Debug, Clone)]
pub(super) struct Layout {
    pub boundaries: Vec<f64>,
    /// For two regimes: 1 if speed × feed must rise at the switch, −1 if it must fall.
    pub order: Option<f64>,
    /// A table near the optimum, to start from.
    pub guess: Option<Table>,
    /// How many times as many steps as usual the mesh has.
    pub fineness: f64,
}

impl Layout {
    pub(super) fn free(boundaries: &[f64]) -> Self {
        Self { boundaries: boundaries.to_vec(), order: None, guess: None, fineness: 1.0 }
    }

    pub(super) fn constant(job: &Job) -> Self {
        Self::free(&[0.0, job.profile.length()])
    }
}

/// A limit that is held at the points of the mesh.
#[derive(Debug, Clone, Copy)]
pub(super) struct Check {
    pub kind: LimitKind,
    pub formula: Formula,
    /// ln (scale / bound).
    pub constant: f64,
    pub zone: Option<Span>,
}

/// What does not change about a row.
#[derive(Debug, Clone, Copy)]
pub(super) struct Row {
    /// `Reliability` on a cut's row means that the force stays under the bound on its peak.
    pub kind: Option<LimitKind>,
    pub segment: usize,
    /// Its share of the barrier, so that finer meshes take no more iterations.
    pub weight: f64,
    /// What the exact integrator has shown the row to miss.
    pub margin: f64,
}

#[derive(Debug, Clone)]
pub(super) struct Linear {
    pub terms: Vec<(usize, f64)>,
    pub constant: f64,
}

/// Rows come in this order: those of each cut (a segment of a part), ending with fatigue and wear;
/// the linear ones, by segment; and the one that shares the risk, where fracture counts.
pub(super) struct Problem<'a> {
    pub job: &'a Job,
    pub layout: Layout,
    pub laws: Laws<'a>,
    /// Of the first part, then of later ones.
    pub meshes: Vec<Mesh>,
    /// The model on each mesh, under the table last evaluated.
    pub curves: RefCell<Vec<Curves>>,
    pub checks: Vec<Check>,
    pub bounds: Vec<[Bounds; 2]>,
    /// The most that the logarithms of setting and feed may change between neighbours.
    pub steps: [f64; 2],
    pub tied: [bool; 2],
    /// Whether the wear factor and the bound on the force are unknowns.
    pub shares_risk: bool,
    /// Each segment's share of the path, never very small.
    pub shares: Vec<f64>,
    pub rows: Vec<Row>,
    /// The rows of each cut, part after part.
    pub cuts: Vec<Range<usize>>,
    pub linear: Vec<Linear>,
}

impl<'a> Problem<'a> {
    pub(super) fn new(job: &'a Job, layout: &Layout) -> Result<Self, Conflict> {
        let (laws, boundaries) = (Laws::new(job), &layout.boundaries);
        let steps = job
            .change_limits()
            .map(|limit| limit.map_or(f64::INFINITY, |limit| (limit.bound / 100.0).ln_1p()));
        let tied = steps.map(|step| step == 0.0);
        let share = |span: Span| {
            0.8 * span.length() / job.profile.length() + 0.2 / (boundaries.len() - 1) as f64
        };
        let bounds = bounds(job, boundaries, tied)?;
        let meshes: Vec<Mesh> =
            (0..job.parts.min(2)).map(|part| Mesh::new(job, &laws, layout, part == 0)).collect();
        let mut problem = Self {
            curves: RefCell::new(meshes.iter().map(Curves::new).collect()),
            bounds,
            meshes,
            checks: checks(job),
            shares_risk: job.risk.fracture.is_some(),
            shares: Span::between(boundaries).map(share).collect(),
            layout: layout.clone(),
            rows: Vec::new(),
            cuts: Vec::new(),
            linear: Vec::new(),
            job,
            laws,
            steps,
            tied,
        };
        problem.add_cut_rows();
        problem.renew_linear_rows();
        Ok(problem)
    }

    pub(super) fn segments(&self) -> usize {
        self.bounds.len()
    }

    pub(super) fn grids(&self) -> [Grid; 2] {
        [self.job.setting_grid, self.job.feed_grid]
    }

    pub(super) fn wear_row(&self) -> usize {
        self.first_linear() - 1
    }

    /// It sums every cut, so its jet has a value only.
    pub(super) fn damage_row(&self) -> Option<usize> {
        self.laws.fatigue.map(|_| self.wear_row() - 1)
    }

    pub(super) fn first_linear(&self) -> usize {
        self.cuts[self.cuts.len() - 1].end
    }

    /// The rows of one segment's cuts, without those on totals.
    pub(super) fn rows_of(&self, segment: usize) -> impl Iterator<Item = usize> {
        self.cuts
            .iter()
            .skip(segment)
            .step_by(self.segments())
            .cloned()
            .flatten()
            .filter(|&row| row < self.damage_row().unwrap_or(self.wear_row()))
    }

    /// Whether the excess loosens a row. The others are simple bounds, which always hold.
    pub(super) fn is_soft(&self, row: usize) -> bool {
        row.checked_sub(self.first_linear())
            .and_then(|line| self.linear.get(line))
            .is_none_or(|line| line.terms.len() > 1)
    }

    pub(super) fn mesh(&self, part: usize) -> &Mesh {
        &self.meshes[part.min(1)]
    }

    pub(super) fn is_checked(&self, part: usize) -> bool {
        part == 0
            || (self.job.parts - 1 - part).is_multiple_of(self.job.parts.div_ceil(CHECKED_PARTS))
    }

    pub(super) fn checks_on(&self, step: Span) -> impl Iterator<Item = &Check> {
        self.checks.iter().filter(move |check| check.zone.is_none_or(|zone| zone.holds(step)))
    }

    /// The range of a variable's logarithm. Its ends are equal where the variable is fixed.
    pub(super) fn range(&self, segment: usize, variable: usize) -> [f64; 2] {
        let (bounds, grid) = (self.bounds[segment][variable], self.grids()[variable]);
        let (low, high) = (grid.value(bounds.low), grid.value(bounds.high));
        let is_linked = self.steps[0].is_finite() || self.layout.order.is_some();
        let high = if is_linked || bounds.cap < low * 1.001 { high } else { high.min(bounds.cap) };
        [low.ln(), high.ln()]
    }

    /// Whether neighbours limit each other, other than by sharing a value.
    pub(super) fn has_links(&self) -> bool {
        self.steps.iter().any(|&step| step > 0.0 && step.is_finite())
    }

    pub(super) fn is_free(&self, segment: usize, variable: usize) -> bool {
        self.bounds[segment][variable].low < self.bounds[segment][variable].high
    }

    pub(super) fn regime(&self, [setting, feed]: [i64; 2]) -> Regime {
        Regime {
            setting: self.job.setting_grid.value(setting),
            feed: self.job.feed_grid.value(feed),
        }
    }

    /// Minutes for one segment at a feed of 1 mm/rev.
    pub(super) fn turns_minutes(&self, segment: usize, setting: f64) -> f64 {
        let mesh = self.mesh(self.job.parts - 1);
        let stations = mesh.stations[mesh.stations_of(segment)].iter();
        stations
            .map(|station| {
                station.weight
                    * (station.log_turn - (setting + station.shift).min(station.log_cap)).exp()
            })
            .sum()
    }

    /// How far two neighbours, as logarithms, are from meeting the rows that link them.
    pub(super) fn link_excess(&self, before: [f64; 2], after: [f64; 2]) -> f64 {
        let change = [0, 1].map(|variable| after[variable] - before[variable]);
        let disorder = self.layout.order.map_or(0.0, |sign| 1e-9 - sign * (change[0] + change[1]));
        disorder.max(change[0].abs() - self.steps[0]).max(change[1].abs() - self.steps[1])
    }

    fn add_cut_rows(&mut self) {
        let checked = (0..self.job.parts).filter(|&part| self.is_checked(part)).count() as f64;
        let mut rows = Vec::new();
        for part in 0..self.job.parts {
            for segment in 0..self.segments() {
                let (mesh, first) = (self.mesh(part), rows.len());
                let steps = &mesh.steps[mesh.segments[segment].clone()];
                let weight = self.shares[segment] / (checked * (steps.len() + 1) as f64);
                for step in steps.iter().filter(|_| self.is_checked(part)) {
                    for _ in 0..=usize::from(step.opens) {
                        rows.extend(self.checks_on(step.span).map(|check| Row {
                            kind: Some(check.kind),
                            segment,
                            weight,
                            margin: 0.0,
                        }));
                    }
                }
                self.cuts.push(first..rows.len());
            }
        }
        let totals = self
            .laws
            .fatigue
            .map(|_| LimitKind::FatigueDamage)
            .into_iter()
            .chain([LimitKind::Wear]);
        rows.extend(totals.map(|kind| Row {
            kind: Some(kind),
            segment: self.segments() - 1,
            weight: 1.0,
            margin: 0.0,
        }));
        self.cuts.last_mut().expect("a job has a segment").end = rows.len();
        self.rows = rows;
    }

    /// From now on the wear factor and the bound on the force stay as each start gives them.
    pub(super) fn fix_factor(&mut self) {
        self.shares_risk = false;
        self.renew_linear_rows();
    }

    /// Call after changing `bounds`.
    pub(super) fn renew_linear_rows(&mut self) {
        self.rows.truncate(self.first_linear());
        self.linear.clear();
        self.add_linear(None, 0, 0.5, vec![(EXCESS, -1.0)], 0.0);
        if let Some(fracture) = self.job.risk.fracture.filter(|_| self.shares_risk) {
            let (factor, force) =
                (self.job.risk.wear.factor(self.job.risk.gamma).ln(), fracture.strength.ln());
            self.add_range(0, 0.02, FACTOR, [factor - 3.0, factor + 12.0]);
            self.add_range(0, 0.02, FORCE, [force - 30.0, force + 30.0]);
        }
        for segment in 0..self.segments() {
            let weight = self.shares[segment] / 2.0;
            for variable in 0..2 {
                if self.is_free(segment, variable) {
                    self.add_range(segment, weight, OWN + variable, self.range(segment, variable));
                }
            }
            if segment + 1 < self.segments() {
                self.add_links(segment, weight);
            }
        }
        if self.shares_risk {
            self.rows.push(Row {
                kind: Some(LimitKind::Reliability),
                segment: 0,
                weight: 0.5,
                margin: 0.0,
            });
        }
    }

    fn add_links(&mut self, segment: usize, weight: f64) {
        let tied = self.tied;
        let rise = |variable: usize, sign: f64| [(NEXT + variable, sign), (OWN + variable, -sign)];
        for (variable, limit) in self.job.change_limits().into_iter().enumerate() {
            let Some(limit) = limit.filter(|_| !tied[variable]) else { continue };
            for sign in [1.0, -1.0] {
                let terms = rise(variable, sign).into_iter().chain([(EXCESS, -1.0)]).collect();
                self.add_linear(Some(limit.kind), segment, weight, terms, -self.steps[variable]);
            }
        }
        if let Some(sign) = self.layout.order {
            let terms = (0..2)
                .filter(|&variable| !tied[variable])
                .flat_map(|variable| rise(variable, -sign));
            self.add_linear(None, segment, weight, terms.chain([(EXCESS, -1.0)]).collect(), 0.0);
        }
    }

    fn add_range(&mut self, segment: usize, weight: f64, slot: usize, [low, high]: [f64; 2]) {
        self.add_linear(None, segment, weight, vec![(slot, -1.0)], low);
        self.add_linear(None, segment, weight, vec![(slot, 1.0)], -high);
    }

    fn add_linear(
        &mut self,
        kind: Option<LimitKind>,
        segment: usize,
        weight: f64,
        terms: Vec<(usize, f64)>,
        constant: f64,
    ) {
        self.rows.push(Row { kind, segment, weight, margin: 0.0 });
        self.linear.push(Linear { terms, constant });
    }
}

fn checks(job: &Job) -> Vec<Check> {
    let check = |kind: LimitKind, quantity: Quantity, bound: f64, zone: Option<Span>| {
        let formula = job.formula(quantity);
        Check { kind, formula, constant: (formula.scale / bound).ln(), zone }
    };
    let limits = job.limits.iter().filter(|limit| !is_bound(job, limit.kind));
    let limits = limits.filter_map(|limit| {
        Some(check(limit.kind, limit.kind.quantity()?, limit.bound, limit.zone))
    });
    limits
        .chain(
            job.risk
                .fracture
                .map(|_| check(LimitKind::Reliability, Quantity::Tangential, 1.0, None)),
        )
        .collect()
}
