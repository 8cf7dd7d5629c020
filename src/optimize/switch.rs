//! A boundary that may lie anywhere: the switch between two regimes, or the end of run-in.

use super::found::{Found, Verified, faster};
use super::problem::Layout;
use super::search::{NO_TABLE, score, search};
use crate::error::Result;
use crate::job::Job;
use crate::numeric::minimum;
use crate::pass::{Audit, Table};
use crate::profile::sorted_places;

/// The shares of the path that are tried first. Run-in can be a very short stretch.
const SHARES: [f64; 16] = [
    0.002, 0.006, 0.015, 0.03, 0.06, 0.1, 0.17, 0.25, 0.35, 0.45, 0.55, 0.65, 0.75, 0.85, 0.93,
    0.98,
];
/// Places beside the best one, in log-odds, whose optimum may fall better on the grid.
const BESIDE: [f64; 4] = [-0.1, 0.1, -0.35, 0.35];
/// The least length of a row, in mm.
const SHORTEST: f64 = 0.02;

/// The best two regimes whose speed × feed rises (`order` 1) or falls (−1) at the switch.
pub(super) fn two_regimes(job: &Job, order: f64) -> Result<(Found<'_>, Layout)> {
    let layout = |odds: f64| Layout {
        order: Some(order),
        ..Layout::free(&[0.0, place(job, odds), job.profile.length()])
    };
    let odds: Vec<f64> =
        [2e-4].iter().chain(&SHARES).chain(&[0.999]).map(|&share| log_odds(share)).collect();
    let scores = (1..=SHARES.len()).map(|index| (index, score(job, &layout(odds[index]))));
    let (index, scanned) =
        scores.min_by(|a, b| a.1.total_cmp(&b.1)).expect("there are shares to try");
    let refined =
        minimum(|odds| score(job, &layout(odds)).ln(), odds[index - 1], odds[index + 1], 0.01);
    let best =
        refined.filter(|refined| refined.1 < scanned.ln()).map_or(odds[index], |refined| refined.0);
    let mut found = slid(job, search(job, &layout(best))?)?;
    for offset in BESIDE.iter().filter(|_| scanned < NO_TABLE) {
        found = faster(found, slid(job, search(job, &layout(best + offset))?)?);
    }
    Ok((found, layout(best)))
}

/// A regime for each segment, with one more boundary where a gentle run-in should end.
pub(super) fn after_run_in(job: &Job) -> Result<(Found<'_>, Layout)> {
    let plain = Layout::free(&job.boundaries);
    let (gentle, two) = two_regimes(job, 1.0)?;
    let table = gentle.as_ref().ok().map(|gentle| gentle.table.clone());
    let switch = table
        .as_ref()
        .and_then(|table| Some(table.boundaries[table.first_change()?]))
        .unwrap_or(two.boundaries[1]);
    let layout = Layout {
        guess: table,
        ..Layout::free(&sorted_places(job.boundaries.iter().copied().chain([switch])))
    };
    let split = faster(search(job, &layout)?, gentle);
    Ok((faster(search(job, &plain)?, split), layout))
}

fn log_odds(share: f64) -> f64 {
    (share / (1.0 - share)).ln()
}

/// The place with these log-odds, on a micrometre or on one of the job's own boundaries.
fn place(job: &Job, odds: f64) -> f64 {
    let length = job.profile.length();
    let shortest = SHORTEST.min(length / 4.0);
    let at =
        ((length / (1.0 + (-odds).exp())).clamp(shortest, length - shortest) * 1e3).round() / 1e3;
    let inner = &job.boundaries[1..job.boundaries.len() - 1];
    inner.iter().copied().find(|boundary| (boundary - at).abs() < shortest).unwrap_or(at)
}

/// Wins back what the rounding left, by giving the faster regime more of the path.
fn slid<'a>(job: &'a Job, found: Found<'a>) -> Result<Found<'a>> {
    let Some((table, row)) =
        found.as_ref().ok().and_then(|found| Some((&found.table, found.table.first_change()?)))
    else {
        return Ok(found);
    };
    let (regimes, at) = (vec![table.regimes[0], table.regimes[row]], table.boundaries[row]);
    let diameter = job.place_at(at).diameter();
    let [first, second] =
        [0, 1].map(|i| job.spindle.rpm(regimes[i].setting, diameter) * regimes[i].feed);
    let moved = |odds: f64| {
        Table::new(job, vec![0.0, place(job, odds), job.profile.length()], regimes.clone())
    };
    let mut holds = log_odds(at / job.profile.length());
    let mut fails = holds + if first > second { 1.5 } else { -1.5 };
    for _ in 0..11 {
        let middle = (holds + fails) / 2.0;
        *if Audit::new(job, &moved(middle))?.holds() { &mut holds } else { &mut fails } = middle;
    }
    let table = moved(holds).split_at(&job.boundaries);
    let audit = Audit::new(job, &table)?;
    Ok(if audit.holds() { faster(found, Ok(Verified { table, audit })) } else { found })
}
