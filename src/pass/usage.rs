//! How much of each limit each row of a table uses.

use super::course::Course;
use super::edge::{DesignEdge, design_edge};
use super::leg::Leg;
use super::peaks::Peak;
use super::{Regime, Table};
use crate::error::Result;
use crate::job::{HELD, Job, Limit, LimitKind, Place, Quantity, Rule, SpindleMode, change_percent};

/// A limit at its worst point in one row.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Usage {
    pub limit: Limit,
    pub value: f64,
    /// Above 1 breaks the limit.
    pub share: f64,
    pub place: Place,
}

impl Usage {
    pub(super) fn is_broken(&self) -> bool {
        self.share > HELD
    }
}

/// A table, integrated on its design edge.
#[derive(Clone)]
pub(crate) struct Audit<'a> {
    pub course: Course<'a>,
    pub design: DesignEdge,
    /// For each row, one entry for each kind of limit that is held point by point or between rows.
    pub rows: Vec<Vec<Usage>>,
}

impl<'a> Audit<'a> {
    pub(crate) fn new(job: &'a Job, table: &Table) -> Result<Self> {
        let course = Course::new(job, table);
        let design = design_edge(&course)?;
        let mut rows: Vec<Vec<Usage>> = vec![Vec::new(); table.regimes.len()];
        let widest: Vec<f64> = table.rows().map(|(span, _)| job.diameters(span).max).collect();
        for (index, (leg, peaks)) in course.legs.iter().zip(&design.run.peaks).enumerate() {
            let (ends, row) = (job.ends(&leg.piece), &mut rows[leg.row]);
            let mut note = |limit: Limit, value: f64, place: Place| {
                let usage = Usage { limit, value, share: limit.usage(value), place };
                match row.iter_mut().find(|other| other.limit.kind == limit.kind) {
                    Some(other) if other.share < usage.share => *other = usage,
                    Some(_) => {}
                    None => row.push(usage),
                }
            };
            for &limit in job.limits.iter().filter(|limit| limit.covers(leg.piece.span)) {
                let Some(quantity) = limit.kind.quantity() else { continue };
                if let Some(peak) = peaks.get(quantity as usize) {
                    note(limit, peak.value, job.place(&leg.piece, peak.at));
                    continue;
                }
                for place in ends {
                    let diameter = job.held_at(limit.kind, place.diameter(), widest[leg.row]);
                    note(limit, motion(job, quantity, leg.regime, diameter), place);
                }
            }
            if let Some(before) = index
                .checked_sub(1)
                .map(|index| &course.legs[index])
                .filter(|before| before.row != leg.row)
            {
                let changes = [
                    change_percent(before.regime.setting, leg.regime.setting),
                    change_percent(before.regime.feed, leg.regime.feed),
                ];
                for (limit, change) in job.change_limits().into_iter().zip(changes) {
                    limit.into_iter().for_each(|limit| note(limit, change, ends[0]));
                }
            }
        }
        Ok(Self { course, design, rows })
    }

    pub(crate) fn wear_share(&self) -> f64 {
        self.design.run.last_wear() / self.course.job.wear_limit()
    }

    /// Zero where the job does not limit it.
    pub(crate) fn damage_share(&self) -> f64 {
        self.course
            .job
            .limit(LimitKind::FatigueDamage)
            .map_or(0.0, |limit| limit.usage(self.design.run.last_damage()))
    }

    pub(crate) fn holds(&self) -> bool {
        self.design.exists
            && self.wear_share().max(self.damage_share()) <= HELD
            && !self.rows.iter().flatten().any(Usage::is_broken)
    }

    /// The highest tangential force, and the leg that has it.
    pub(crate) fn peak_force(&self) -> Option<(Peak, &Leg)> {
        let forces = self.design.run.peaks.iter().map(|peaks| peaks[Quantity::Tangential as usize]);
        forces.zip(&self.course.legs).max_by(|a, b| a.0.value.total_cmp(&b.0.value))
    }

    pub(crate) fn minutes(&self) -> f64 {
        self.design.run.minutes.iter().sum()
    }

    /// The limits that a step or so of the grid would break in `row`, broken ones first.
    pub(super) fn binding(
        &self,
        row: usize,
        regimes: &[Regime],
        carries_peak_force: bool,
    ) -> Vec<LimitKind> {
        let (job, regime) = (self.course.job, regimes[row]);
        let steps = [job.setting_grid.step / regime.setting, job.feed_grid.step / regime.feed];
        let is_tight =
            |usage: &Usage| usage.share * (1.0 + reach(job, usage.limit.kind, steps)) > HELD;
        // A limit on change holds back the faster of the two neighbours.
        let exceeds = |kind: LimitKind, other: &Regime| match kind {
            LimitKind::FeedChange => regime.feed > other.feed,
            _ => regime.setting > other.setting,
        };
        let is_change = |usage: &&Usage| usage.limit.kind.rule() == Rule::Overall;
        let own = self.rows[row].iter().filter(|usage| {
            !is_change(usage) || usage.is_broken() || exceeds(usage.limit.kind, &regimes[row - 1])
        });
        let next = self.rows.get(row + 1).into_iter().flatten().filter(is_change);
        let next =
            next.filter(|usage| !usage.is_broken() && exceeds(usage.limit.kind, &regimes[row + 1]));
        let mut kinds: Vec<(bool, LimitKind)> = own
            .chain(next)
            .filter(|usage| is_tight(usage))
            .map(|usage| (!usage.is_broken(), usage.limit.kind))
            .collect();
        let feed_is_held = kinds.iter().any(|&(_, kind)| kind < LimitKind::Reliability);
        let speed_is_held = kinds.iter().any(|&(_, kind)| match kind {
            LimitKind::MaxRpm if job.spindle.mode == SpindleMode::Css => {
                self.is_capped_throughout(row, regime)
            }
            kind => (LimitKind::MaxRpm..LimitKind::Wear).contains(&kind),
        });
        let totals =
            [(LimitKind::Wear, self.wear_share()), (LimitKind::FatigueDamage, self.damage_share())];
        let tight =
            totals.map(|(_, share)| share * (1.0 + reach(job, LimitKind::Wear, steps)) > 1.0);
        if carries_peak_force
            && job.risk.fracture.is_some()
            && (!self.design.exists || tight[0] && !feed_is_held)
        {
            kinds.push((self.design.exists, LimitKind::Reliability));
        }
        for ((kind, share), is_tight) in totals.into_iter().zip(tight) {
            kinds.extend(
                (share > HELD || is_tight && !speed_is_held).then_some((share <= HELD, kind)),
            );
        }
        kinds.sort_unstable();
        kinds.dedup();
        kinds.into_iter().map(|(_, kind)| kind).collect()
    }

    fn is_capped_throughout(&self, row: usize, regime: Regime) -> bool {
        let (job, legs) = (self.course.job, &self.course.legs);
        let own = legs[legs.partition_point(|leg| leg.row < row)..]
            .iter()
            .take_while(|leg| leg.row == row);
        own.flat_map(|leg| job.ends(&leg.piece))
            .all(|place| job.spindle.cap(place.diameter()) <= regime.setting)
    }
}

/// A quantity that needs no model.
pub(super) fn motion(job: &Job, quantity: Quantity, regime: Regime, diameter: f64) -> f64 {
    job.formula(quantity).value(
        job.spindle.speed(regime.setting, diameter),
        regime.feed,
        diameter,
        [0.0; 3],
    )
}

/// About how far one step of speed or feed, given as shares of their values, moves a limit's use.
fn reach(job: &Job, kind: LimitKind, [speed, feed]: [f64; 2]) -> f64 {
    match (kind, kind.quantity().map(|quantity| job.formula(quantity))) {
        (LimitKind::Wear, _) => 3.0 * speed,
        (LimitKind::FeedChange, _) => 2.0 * feed,
        (LimitKind::MaxRpm, _) if job.spindle.mode == SpindleMode::Css => 1e-6,
        (_, None) => 2.0 * speed,
        (_, Some(formula)) if formula.load.is_some() => {
            2.0 * feed + f64::from(formula.speed).max(0.25) * speed
        }
        (_, Some(formula)) => {
            (1.0 + speed).powi(formula.speed).max((1.0 + feed).powi(formula.feed)) - 1.0
        }
    }
}
