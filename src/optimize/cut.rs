//! One segment of one part, step by step: its wear, its fatigue damage and its rows.

use super::curves::Curves;
use super::jet::{FACTOR, FEED, Jet, Local, SETTING, Series, pair, soft_min};
use super::mesh::{SIMPSON, Station, Step};
use super::problem::Problem;
use crate::reliability::{Fatigue, Real};

/// The classical Runge–Kutta method: each stage's station, its weight, and the next one's reach.
const STAGES: [(usize, f64, f64); 4] = [(0, 1.0, 0.5), (1, 2.0, 0.5), (1, 2.0, 1.0), (2, 1.0, 0.0)];

/// It works in `Series<N, P>`.
pub(super) struct Cut<'a, const N: usize, const P: usize> {
    pub problem: &'a Problem<'a>,
    pub stations: &'a [Station],
    pub curves: &'a Curves,
    /// In logarithms.
    pub feed: f64,
    pub factor: f64,
}

impl<const N: usize, const P: usize> Cut<'_, N, P> {
    /// One Runge–Kutta step.
    pub(super) fn advance(&self, step: &Step, wear: &mut Series<N, P>) {
        let (start, length) = (*wear, step.span.length());
        let mut stage = start;
        for &(offset, weight, reach) in &STAGES {
            let rate = self.rate(step.station + offset, 0, &stage);
            wear.add_scaled(weight * length / 6.0, &rate);
            stage = start + rate * (reach * length);
        }
    }

    /// Two-stage rates do not depend on wear, so Simpson's rule integrates them. The extra wear
    /// of run-in counts for the share of the step's progress that falls before its end.
    pub(super) fn advance_two_stage(
        &self,
        step: &Step,
        minutes: f64,
        rounding: f64,
        [wear, progress]: &mut [Series<N, P>; 2],
    ) {
        let (mut extra, mut gained) = (Series::default(), Series::default());
        for (offset, weight) in SIMPSON {
            let (index, weight) = (step.station + offset, weight * step.span.length() / 6.0);
            let [steady, early] = [0, 1].map(|number| self.rate(index, number, wear));
            let mut pace = self.with_motion(Local::default(), index, -1, -1);
            pace.value += self.stations[index].log_turn;
            let pace = self.on_design_edge(pace).exp().at(wear);
            wear.add_scaled(weight, &steady);
            extra.add_scaled(weight, &(early - steady));
            gained.add_scaled(weight / minutes, &((early - steady) * steady.recip() * pace));
        }
        let capped = |progress: Series<N, P>| progress.map(|x| soft_min(x, 1.0, 2.0 * rounding));
        let before = capped(*progress);
        *progress = *progress + gained;
        *wear = *wear + extra * (capped(*progress) - before) * gained.recip();
    }

    /// Simpson's rule over a step, with the wear at its two ends.
    pub(super) fn add_damage(
        &self,
        step: &Step,
        fatigue: &Fatigue,
        [first, last]: [Series<N, P>; 2],
        sum: &mut Series<N, P>,
    ) {
        let slowest = Series::constant(self.problem.job.model.ranges.speed_m_min.min);
        for ((offset, weight), wear) in SIMPSON.into_iter().zip([first, (first + last) * 0.5, last])
        {
            let index = step.station + offset;
            let (station, log_wear) = (&self.stations[index], log(&wear));
            let load =
                |number: usize| self.log(index, number, wear.value, log_wear).exp().at(&wear);
            let loads =
                self.problem.laws.loads.map(|number| number.map_or_else(Series::default, load));
            let [speed, feed, pace] = [(1, 0), (0, 1), (-1, -1)].map(|(speed, feed)| {
                self.with_motion(Local::default(), index, speed, feed).exp().at(&wear)
            });
            let speed = if speed.value < 0.99 * slowest.value { slowest } else { speed };
            let rate = fatigue.damage_rate(loads, speed, feed, station.depth, station.lead);
            sum.add_scaled(
                weight * step.span.length() / 6.0 * station.log_turn.exp(),
                &(rate * pace),
            );
        }
    }

    /// Appends the rows at one end of `step`.
    pub(super) fn check(
        &self,
        step: &Step,
        station: usize,
        wear: &Series<N, P>,
        rows: &mut Vec<Jet>,
    ) {
        let (log_wear, log_diameter) = (log(wear), self.stations[station].log_diameter);
        for check in self.problem.checks_on(step.span) {
            let formula = check.formula;
            let load = match formula.load.and_then(|load| self.problem.laws.loads[load as usize]) {
                Some(number) => self.log(station, number, wear.value, log_wear),
                None => Local::default(),
            };
            let mut row = self.with_motion(load, station, formula.speed, formula.feed);
            row.value += check.constant + f64::from(formula.diameter) * log_diameter;
            rows.push(row.at(wear).widened());
        }
    }

    /// The design edge's wear per millimetre by law `number`.
    #[inline(always)]
    fn rate(&self, station: usize, number: usize, wear: &Series<N, P>) -> Series<N, P> {
        self.on_design_edge(self.log(station, number, wear.value, log(wear))).exp().at(wear)
    }

    /// ln of law `number`.
    #[inline(always)]
    fn log(&self, station: usize, number: usize, wear: f64, log_wear: f64) -> Local {
        self.curves.log(&self.stations[station], &self.problem.laws.all[number], wear, log_wear)
    }

    /// Adds ln of the wear factor.
    #[inline(always)]
    fn on_design_edge(&self, mut log: Local) -> Local {
        log.value += self.factor;
        log.gradient[FACTOR] += 1.0;
        log
    }

    /// Adds ln of a product of powers of speed and feed.
    #[inline(always)]
    fn with_motion(
        &self,
        mut log: Local,
        station: usize,
        speed_power: i32,
        feed_power: i32,
    ) -> Local {
        let (by_speed, by_feed) = (f64::from(speed_power), f64::from(feed_power));
        let [speed, slope, bend] = self.curves.speeds[station];
        log.value += by_speed * speed + by_feed * self.feed;
        log.gradient[SETTING] += by_speed * slope;
        log.gradient[FEED] += by_feed;
        log.hessian[pair(SETTING, SETTING)] += by_speed * bend;
        log
    }
}

fn log<const N: usize, const P: usize>(wear: &Series<N, P>) -> f64 {
    wear.value.max(1e-300).ln()
}
