//! One edge's way through a table: wear and time by the adaptive integrator.

use super::Table;
use super::leg::Leg;
use super::ode::{Knot, integrate};
use super::peaks::{Peaks, find_peaks};
use crate::error::Result;
use crate::job::{Job, Quantity, SpindleMode};
use crate::model::Load;
use crate::numeric::root;
use crate::reliability::Fatigue;
use crate::units::spindle_speed;

pub(super) const WEAR: usize = 0;
const MINUTES: usize = 1;
const RUN_IN: usize = 2;
const DAMAGE: usize = 3;
type State = [f64; 4];

/// What one edge does over all its parts.
#[derive(Debug, Clone, Default)]
pub(crate) struct Run {
    /// The wear at the end of each leg, part after part.
    pub wear: Vec<f64>,
    /// Likewise the fatigue damage; zero unless the loads are asked for and the job has the constants.
    pub damage: Vec<f64>,
    /// The minutes that each leg takes.
    pub minutes: Vec<f64>,
    /// Each leg's peaks over all parts; empty unless asked for.
    pub peaks: Vec<Peaks>,
}

impl Run {
    pub(super) fn last_wear(&self) -> f64 {
        self.wear[self.wear.len() - 1]
    }

    pub(super) fn last_damage(&self) -> f64 {
        self.damage[self.damage.len() - 1]
    }

    /// The highest tangential force of the pass.
    pub(crate) fn peak_force(&self) -> f64 {
        self.peaks
            .iter()
            .map(|peaks| peaks[Quantity::Tangential as usize].value)
            .fold(0.0, f64::max)
    }
}

#[derive(Clone)]
pub(crate) struct Course<'a> {
    pub job: &'a Job,
    pub legs: Vec<Leg>,
}

impl<'a> Course<'a> {
    pub(crate) fn new(job: &'a Job, table: &Table) -> Self {
        let mut legs = Vec::new();
        for (row, (span, regime)) in table.rows().enumerate() {
            for piece in job.pieces(span) {
                let excess = |at: f64| {
                    spindle_speed(regime.setting, job.place(&piece, at).diameter())
                        - job.spindle.max_rpm
                };
                let crosses = job.spindle.mode == SpindleMode::Css
                    && excess(piece.span.start) * excess(piece.span.end) < 0.0;
                let release = crosses
                    .then(|| root(excess, piece.span.start, piece.span.end, 1e-10))
                    .flatten();
                for span in piece.span.split(release.as_slice()) {
                    legs.push(Leg::new(job, row, job.piece(span), regime, legs.last()));
                }
            }
        }
        Self { job, legs }
    }

    /// Wear and time of the edge that wears `factor` times as fast as the mean one.
    pub(crate) fn wear(&self, factor: f64) -> Result<Run> {
        self.follow(factor, None, |_, _| {})
    }

    /// The same, with the peak loads.
    pub(crate) fn loaded(&self, factor: f64) -> Result<Run> {
        let mut peaks = vec![Peaks::default(); self.legs.len()];
        let has_loads = Load::ALL.iter().any(|&load| self.job.model.load(load).is_some());
        let run = self.follow(factor, self.job.tool.fatigue.as_ref(), |index, knots| {
            if has_loads {
                find_peaks(self.job, &self.legs[index], knots, &mut peaks[index]);
            }
        })?;
        Ok(Run { peaks, ..run })
    }

    /// Shows `watch` the integrator's steps on each leg of each part.
    fn follow(
        &self,
        factor: f64,
        fatigue: Option<&Fatigue>,
        mut watch: impl FnMut(usize, &[Knot<4>]),
    ) -> Result<Run> {
        let mut run = Run::default();
        let mut state = [
            self.job.initial_wear,
            0.0,
            if self.job.model.outputs.run_in.is_some() { 0.0 } else { 1.0 },
            0.0,
        ];
        let mut knots = Vec::new();
        for part in 0..self.job.parts {
            for (index, leg) in self.legs.iter().enumerate() {
                state[MINUTES] = 0.0;
                knots.clear();
                state = self.cut(leg, factor, fatigue, state, &mut knots)?;
                watch(index, &knots);
                run.wear.push(state[WEAR]);
                run.damage.push(state[DAMAGE]);
                if part == 0 {
                    run.minutes.push(state[MINUTES]);
                }
            }
        }
        Ok(run)
    }

    fn cut(
        &self,
        leg: &Leg,
        factor: f64,
        fatigue: Option<&Fatigue>,
        state: State,
        knots: &mut Vec<Knot<4>>,
    ) -> Result<State> {
        let slope = |running_in: bool| {
            move |at: f64, state: State| {
                let place = self.job.place(&leg.piece, at);
                let (conditions, rpm) = leg.conditions(self.job, &place, state[WEAR]);
                let (wear, progress) = leg.outputs.rates(&conditions, running_in);
                let pace = 1.0 / (rpm * leg.regime.feed);
                let damage = fatigue.map_or(0.0, |fatigue| {
                    let [speed, depth, feed, _, lead] = conditions.values;
                    fatigue.damage_rate(leg.outputs.loads(&conditions), speed, feed, depth, lead)
                });
                [factor * wear * pace, pace, factor * progress * pace, damage * pace]
            }
        };
        let (span, running_in) = (leg.piece.span, state[RUN_IN] < 1.0);
        let end = integrate(slope(running_in), span.start, span.end, state, knots)?;
        let Some(after) = knots.iter().position(|knot| running_in && knot.state[RUN_IN] > 1.0)
        else {
            return Ok(end);
        };
        // Run-in ends inside this leg: find where, and go on from there at the steady rate.
        let (before, beyond) = (knots[after - 1], knots[after].at);
        let reach = |at: f64, knots: &mut Vec<Knot<4>>| {
            integrate(slope(true), before.at, at, before.state, knots)
        };
        let excess =
            |at: f64| reach(at, &mut Vec::new()).map_or(f64::NAN, |state| state[RUN_IN] - 1.0);
        let switch = root(excess, before.at, beyond, 1e-10).unwrap_or(beyond);
        knots.truncate(after - 1);
        let mut state = reach(switch, knots)?;
        state[RUN_IN] = 1.0;
        integrate(slope(false), switch, span.end, state, knots)
    }
}
