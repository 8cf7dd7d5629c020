//! The peak loads on a leg. They often lie inside it, so it is sampled and each hump refined.

use super::course::WEAR;
use super::leg::Leg;
use super::ode::Knot;
use crate::job::{Job, Quantity};
use crate::units::surface_speed;

/// The most that the logarithm of diameter, lead angle, depth or wear changes between samples.
const SPACING: f64 = 0.04;
const MAX_SAMPLES_PER_STEP: f64 = 64.0;

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Peak {
    pub value: f64,
    /// Along the path, in mm.
    pub at: f64,
}

/// One peak for each of `Quantity::LOADED`.
pub(crate) type Peaks = [Peak; 5];

/// Raises `peaks` to the highest loads between the integrator's `knots`.
pub(super) fn find_peaks<const N: usize>(
    job: &Job,
    leg: &Leg,
    knots: &[Knot<N>],
    peaks: &mut Peaks,
) {
    let formulas = Quantity::LOADED.map(|quantity| job.formula(quantity));
    let sample = |at: f64, peaks: &mut Peaks| {
        let next = knots.partition_point(|knot| knot.at < at).min(knots.len() - 1);
        let wear = match next.checked_sub(1).filter(|&before| knots[before].at < knots[next].at) {
            Some(before) => knots[before].towards(&knots[next], WEAR, at),
            None => knots[next].state[WEAR],
        };
        let place = job.place(&leg.piece, at);
        let (conditions, rpm) = leg.conditions(job, &place, wear);
        let (speed, loads) = (surface_speed(rpm, place.diameter()), leg.outputs.loads(&conditions));
        let values =
            formulas.map(|formula| formula.value(speed, leg.regime.feed, place.diameter(), loads));
        for (peak, value) in peaks.iter_mut().zip(values) {
            if value > peak.value {
                *peak = Peak { value, at };
            }
        }
        (at, values)
    };
    let mut samples = vec![sample(knots[0].at, peaks)];
    for step in knots.windows(2).filter(|step| step[0].at < step[1].at) {
        let [a, b] = [&step[0], &step[1]].map(|knot| {
            let place = job.place(&leg.piece, knot.at);
            [place.diameter(), place.lead, place.depth, knot.state[WEAR].max(1e-3)]
        });
        let ratio = a.iter().zip(b).map(|(a, b)| (a / b).max(b / a)).fold(1.0, f64::max);
        let least = if knots.len() == 2 { 2.0 } else { 1.0 };
        let count = (ratio.ln() / SPACING).ceil().clamp(least, MAX_SAMPLES_PER_STEP) as usize;
        let at = |i: usize| step[0].at + (step[1].at - step[0].at) * (i as f64 / count as f64);
        samples.extend((1..=count).map(|i| sample(at(i), peaks)));
    }
    for three in samples.windows(3) {
        for quantity in 0..peaks.len() {
            let top = summit([0, 1, 2].map(|i| (three[i].0, three[i].1[quantity])));
            if let Some((at, _)) =
                top.filter(|&(_, value)| value > peaks[quantity].value * (1.0 + 1e-9))
            {
                sample(at, peaks);
            }
        }
    }
}

/// The top of the parabola through three points, if it lies between them.
fn summit([(x0, y0), (x1, y1), (x2, y2)]: [(f64, f64); 3]) -> Option<(f64, f64)> {
    let slope = (y1 - y0) / (x1 - x0);
    let bend = ((y2 - y1) / (x2 - x1) - slope) / (x2 - x0);
    let at = (x0 + x1 - slope / bend) / 2.0;
    (bend < 0.0 && x0 < at && at < x2).then_some((at, y0 + (at - x0) * (slope + bend * (at - x1))))
}
