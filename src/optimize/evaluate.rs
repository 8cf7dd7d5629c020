//! Time, wear and every row at one point of the search, with exact derivatives.

use super::curves::Curves;
use super::jet::{self, Jet, Local, pair, soft_min};
use super::mesh::{Station, Step};
use super::problem::{EXCESS, FACTOR, FORCE, Point, Problem};
use crate::job::LimitKind;
use crate::reliability::Fatigue;

/// The width over which the search rounds a corner: the spindle cap, and the end of run-in.
pub(super) const SMOOTH: f64 = 2e-3;
pub(super) const SHARP: f64 = 0.0;

/// Wear, and the progress of run-in.
pub(super) type State = [Jet; 2];

#[derive(Debug, Default)]
pub(super) struct Evaluation {
    /// Each segment's minutes.
    pub minutes: Vec<Jet>,
    /// The state at the end of each cut.
    pub states: Vec<State>,
    /// Each cut's share of all fatigue damage, where that is limited.
    pub damage: Vec<Jet>,
    /// The rows of the cuts, without their margins and the terms in force bound and excess.
    pub jets: Vec<Jet>,
    /// The row that shares the risk; its first two inputs stand for the factor and the force.
    pub risk: Jet,
    /// Every row in full.
    pub values: Vec<f64>,
}

impl Evaluation {
    pub(super) fn total_minutes(&self) -> f64 {
        self.minutes.iter().map(|minutes| minutes.value).sum()
    }
}

impl Problem<'_> {
    /// Fills `out`, whose buffers it reuses.
    pub(super) fn evaluate(&self, point: &Point, rounding: f64, out: &mut Evaluation) {
        self.evaluate_from(point, rounding, None, out);
    }

    /// With `frozen`, each cut starts from the state that it had there.
    pub(super) fn evaluate_from(
        &self,
        point: &Point,
        rounding: f64,
        frozen: Option<&Evaluation>,
        out: &mut Evaluation,
    ) {
        let Evaluation { minutes, states, damage, jets, .. } = out;
        let mut curves = self.curves.borrow_mut();
        for (curves, mesh) in curves.iter_mut().zip(&self.meshes) {
            curves.update(self.job, &self.laws, mesh, &point.regimes, rounding);
        }
        minutes.clear();
        minutes.extend(
            (0..self.segments())
                .map(|segment| self.minutes(segment, point, &curves[self.meshes.len() - 1])),
        );
        states.clear();
        jets.clear();
        damage.clear();
        let mut start = [self.job.initial_wear, 0.0];
        for part in 0..self.job.parts {
            let (mesh, is_checked) =
                (self.mesh(part), self.is_checked(part) && !self.checks.is_empty());
            for (segment, steps) in mesh.segments.iter().enumerate() {
                let cut = Cut {
                    problem: self,
                    stations: &mesh.stations,
                    curves: &curves[part.min(1)],
                    feed: point.regimes[segment][1],
                    factor: point.globals[FACTOR],
                };
                let mut state =
                    [Jet::input(jet::WEAR, start[0]), Jet::input(jet::RUN_IN, start[1])];
                damage.extend(self.laws.fatigue.map(|_| Jet::default()));
                for step in &mesh.steps[steps.clone()] {
                    let before = state[0];
                    if is_checked && step.opens {
                        cut.check(step, step.station, &state[0], jets);
                    }
                    match &self.job.model.outputs.run_in {
                        None => cut.advance(step, &mut state[0]),
                        Some(run_in) => {
                            cut.advance_two_stage(step, run_in.minutes, rounding, &mut state)
                        }
                    }
                    if let Some((fatigue, sum)) = self.laws.fatigue.as_ref().zip(damage.last_mut())
                    {
                        cut.add_damage(step, fatigue, [before, state[0]], sum);
                    }
                    if is_checked {
                        cut.check(step, step.station + 2, &state[0], jets);
                    }
                }
                let [wear, progress] = frozen.map_or(&state, |frozen| &frozen.states[states.len()]);
                start = [wear.value, progress.value];
                states.push(state);
            }
        }
        if let Some(limit) = self.job.limit(LimitKind::FatigueDamage) {
            let total: f64 = damage.iter().map(|damage| damage.value).sum();
            damage.iter_mut().for_each(|damage| *damage = *damage * total.recip());
            jets.push(Jet { value: limit.usage(total).ln(), ..Jet::default() });
        }
        jets.push((states[states.len() - 1][0] * (1.0 / self.job.wear_limit())).ln());
        self.fill_values(point, out);
    }

    /// Renews the rows after a change in margins, force bound or excess alone.
    pub(super) fn fill_values(&self, point: &Point, out: &mut Evaluation) {
        let [factor, force, excess] = point.globals;
        out.values.clear();
        out.values.extend(out.jets.iter().zip(&self.rows).map(|(jet, row)| {
            jet.value + row.margin
                - excess
                - if row.kind == Some(LimitKind::Reliability) { force } else { 0.0 }
        }));
        out.values.extend(self.linear.iter().zip(&self.rows[self.first_linear()..]).map(
            |(linear, row)| {
                linear.constant
                    + row.margin
                    + linear
                        .terms
                        .iter()
                        .map(|&(slot, weight)| weight * point.slot(row.segment, slot))
                        .sum::<f64>()
            },
        ));
        if let Some(fracture) = self.job.risk.fracture.filter(|_| self.shares_risk) {
            let (wear, shape) = (self.job.risk.wear.hazard(factor.exp()), self.job.risk.wear.shape);
            let by_wear =
                Jet::input(FACTOR, factor).through([wear, -shape * wear, shape * shape * wear]);
            let by_fracture = Jet::input(FORCE, force).through(fracture.hazard(force.exp()));
            out.risk = ((by_wear + by_fracture) * (-1.0 / self.job.risk.gamma.ln())).ln();
            out.values.push(out.risk.value - point.globals[EXCESS]);
        }
    }

    /// ln of the highest tangential force, where fracture counts.
    pub(super) fn peak_force(&self, at: &Evaluation) -> f64 {
        let forces = at
            .jets
            .iter()
            .zip(&self.rows)
            .filter(|(_, row)| row.kind == Some(LimitKind::Reliability));
        forces.map(|(jet, row)| jet.value + row.margin).fold(f64::NEG_INFINITY, f64::max)
    }

    /// Evaluates `point` without rounded corners or excess, on its own design edge.
    /// False where it has none.
    pub(super) fn settle(&self, point: &mut Point, out: &mut Evaluation) -> bool {
        point.globals[EXCESS] = 0.0;
        let mut exists = true;
        for _ in 0..12 {
            self.evaluate(point, SHARP, out);
            if self.job.risk.fracture.is_none() {
                return true;
            }
            point.globals[FORCE] = self.peak_force(out);
            let needed = self.job.risk.design_factor(point.globals[FORCE].exp()).map(f64::ln);
            exists = needed.is_some();
            match needed {
                // A factor a little too high costs nothing and saves a round.
                Some(needed) if !(0.0..1e-4).contains(&(point.globals[FACTOR] - needed)) => {
                    point.globals[FACTOR] = needed + 3e-5
                }
                _ => break,
            }
        }
        self.fill_values(point, out);
        exists
    }

    fn minutes(&self, segment: usize, point: &Point, curves: &Curves) -> Jet {
        let mesh = &self.meshes[self.meshes.len() - 1];
        let mut sum = [0.0; 3];
        for index in mesh.stations_of(segment) {
            let (station, [speed, slope, bend]) = (&mesh.stations[index], curves.speeds[index]);
            let minutes =
                station.weight * (station.log_turn - speed - point.regimes[segment][1]).exp();
            sum = [
                sum[0] + minutes,
                sum[1] - minutes * slope,
                sum[2] + minutes * (slope * slope - bend),
            ];
        }
        let mut jet = Jet { value: sum[0], ..Jet::default() };
        jet.gradient[..2].copy_from_slice(&[sum[1], -sum[0]]);
        jet.hessian[..3].copy_from_slice(&[sum[2], -sum[1], sum[0]]);
        jet
    }
}

/// One segment of one part.
struct Cut<'a> {
    problem: &'a Problem<'a>,
    stations: &'a [Station],
    curves: &'a Curves,
    feed: f64,
    factor: f64,
}

impl Cut<'_> {
    /// The design edge's wear per millimetre by law `number`.
    #[inline(always)]
    fn rate(&self, station: usize, number: usize, wear: &Jet) -> Jet {
        let mut log = self.log(station, number, wear.value, log_wear(wear));
        log.value += self.factor;
        log.gradient[jet::FACTOR] = 1.0;
        log.exp().at(wear)
    }

    /// ln of law `number`.
    #[inline(always)]
    fn log(&self, station: usize, number: usize, wear: f64, log_wear: f64) -> Local {
        self.curves.log(&self.stations[station], &self.problem.laws.all[number], wear, log_wear)
    }

    /// One step of the classical Runge–Kutta method.
    #[inline(never)]
    fn advance(&self, step: &Step, wear: &mut Jet) {
        let (start, length) = (*wear, step.span.length());
        let mut stage = start;
        for &(offset, weight, reach) in
            &[(0, 1.0, 0.5), (1, 2.0, 0.5), (1, 2.0, 1.0), (2, 1.0, 0.0)]
        {
            let rate = self.rate(step.station + offset, 0, &stage);
            wear.add_scaled(weight * length / 6.0, &rate);
            stage = start + rate * (reach * length);
        }
    }

    /// Two-stage rates do not depend on wear, so Simpson's rule integrates them. The extra wear
    /// of run-in counts for the share of the step's progress that falls before its end.
    fn advance_two_stage(
        &self,
        step: &Step,
        minutes: f64,
        rounding: f64,
        [wear, progress]: &mut State,
    ) {
        let (mut extra, mut gained) = (Jet::default(), Jet::default());
        for (offset, weight) in [(0, 1.0), (1, 4.0), (2, 1.0)] {
            let (index, weight) = (step.station + offset, weight * step.span.length() / 6.0);
            let [steady, early] = [0, 1].map(|number| self.rate(index, number, wear));
            let mut pace = self.log_motion(index, -1, -1);
            pace.value += self.stations[index].log_turn + self.factor;
            pace.gradient[jet::FACTOR] = 1.0;
            wear.add_scaled(weight, &steady);
            extra.add_scaled(weight, &(early - steady));
            gained.add_scaled(weight / minutes, &((early - steady) * steady.recip() * pace.exp()));
        }
        let capped =
            |progress: &Jet| progress.through(soft_min(progress.value, 1.0, 2.0 * rounding));
        let before = capped(progress);
        *progress = *progress + gained;
        *wear = *wear + extra * (capped(progress) - before) * gained.recip();
    }

    /// ln (speed^a × feed^b).
    fn log_motion(&self, station: usize, speed_power: i32, feed_power: i32) -> Jet {
        let [speed, slope, bend] =
            self.curves.speeds[station].map(|log| log * f64::from(speed_power));
        let mut log = Jet { value: speed + self.feed * f64::from(feed_power), ..Jet::default() };
        log.gradient[..2].copy_from_slice(&[slope, f64::from(feed_power)]);
        log.hessian[pair(jet::SETTING, jet::SETTING)] = bend;
        log
    }

    /// Simpson's rule over a step, with the wear at its two ends.
    fn add_damage(&self, step: &Step, fatigue: &Fatigue, [first, last]: [Jet; 2], sum: &mut Jet) {
        let slowest =
            Jet { value: self.problem.job.model.ranges.speed_m_min.min, ..Jet::default() };
        for (offset, weight, wear) in
            [(0, 1.0, first), (1, 4.0, (first + last) * 0.5), (2, 1.0, last)]
        {
            let index = step.station + offset;
            let station = &self.stations[index];
            let load = |number: usize| {
                self.log(index, number, wear.value, log_wear(&wear)).exp().at(&wear)
            };
            let loads =
                self.problem.laws.loads.map(|number| number.map_or_else(Jet::default, load));
            let [speed, feed, pace] = [(1, 0), (0, 1), (-1, -1)]
                .map(|(speed, feed)| self.log_motion(index, speed, feed).exp());
            let speed = if speed.value < 0.99 * slowest.value { slowest } else { speed };
            let rate = fatigue.damage_rate(loads, speed, feed, station.depth, station.lead);
            sum.add_scaled(
                weight * step.span.length() / 6.0 * station.log_turn.exp(),
                &(rate * pace),
            );
        }
    }

    /// Appends the rows at one end of `step`.
    fn check(&self, step: &Step, station: usize, wear: &Jet, rows: &mut Vec<Jet>) {
        let (log_wear, log_diameter) = (log_wear(wear), self.stations[station].log_diameter);
        let [speed, slope, bend] = self.curves.speeds[station];
        for check in self.problem.checks_on(step.span) {
            let formula = check.formula;
            let mut log = match formula.load.and_then(|load| self.problem.laws.loads[load as usize])
            {
                Some(number) => self.log(station, number, wear.value, log_wear),
                None => Local::default(),
            };
            let [by_speed, by_feed, by_diameter] =
                [formula.speed, formula.feed, formula.diameter].map(f64::from);
            log.value += check.constant
                + by_speed * speed
                + by_feed * self.feed
                + by_diameter * log_diameter;
            log.gradient[jet::SETTING] += by_speed * slope;
            log.gradient[jet::FEED] += by_feed;
            log.hessian[pair(jet::SETTING, jet::SETTING)] += by_speed * bend;
            rows.push(log.at(wear));
        }
    }
}

fn log_wear(wear: &Jet) -> f64 {
    wear.value.max(1e-300).ln()
}
