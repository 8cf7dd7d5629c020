//! The fixed Runge–Kutta steps of the search, with the model collapsed at each of their points.

use std::ops::Range;

use super::laws::{Entry, Laws};
use super::problem::Layout;
use crate::job::{Job, Piece, Place, SpindleMode};
use crate::profile::Span;
use crate::units::surface_speed;

/// The least number of steps along one part, and over all the parts of an edge.
const STEPS_PER_PART: f64 = 12.0;
const STEPS_PER_EDGE: f64 = 24.0;
/// The most that the logarithm of lead angle, depth or diameter changes in a step.
const MAX_CHANGE: f64 = 0.1;
/// Run-in starts with a step of this share of the edge's path; each next one doubles the distance.
const FIRST_STEP: f64 = 4e-5;

/// Simpson's rule, in sixths: each station of a step with its weight.
pub(super) const SIMPSON: [(usize, f64); 3] = [(0, 1.0), (1, 4.0), (2, 1.0)];

/// A point at which the model is read.
#[derive(Debug, Clone)]
pub(super) struct Station {
    pub log_diameter: f64,
    /// ln of the metres cut in one turn.
    pub log_turn: f64,
    /// ln speed − ln setting, below the cap.
    pub shift: f64,
    pub log_cap: f64,
    /// As the model reads them.
    pub depth: f64,
    pub lead: f64,
    /// Its part of the mesh's rows: those of the wear rates, and of the loads where they are read.
    pub rows: Range<usize>,
    /// Its part of the mesh's changes.
    pub changes: Range<usize>,
    /// Its weight in Simpson's rule, in mm.
    pub weight: f64,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Step {
    pub span: Span,
    /// The station at its start. Those at its middle and end come next.
    pub station: usize,
    /// Whether its start is a new point: a new regime, a corner or a new zone.
    pub opens: bool,
}

#[derive(Debug, Default)]
pub(super) struct Mesh {
    pub stations: Vec<Station>,
    /// What each station adds to the coefficients of the one before; a segment starts from zero.
    /// Few of them depend on the lead angle, so most stations add little.
    pub changes: Vec<(Entry, f64)>,
    /// How many rows all the stations have.
    pub rows: usize,
    pub steps: Vec<Step>,
    /// Each segment's steps.
    pub segments: Vec<Range<usize>>,
    /// The coefficients that the changes so far add up to, and room for the next ones.
    coefficients: [Vec<f64>; 2],
}

impl Mesh {
    /// The mesh of the first part resolves run-in; that of later ones need not.
    pub(super) fn new(job: &Job, laws: &Laws<'_>, layout: &Layout, is_first: bool) -> Self {
        let mut mesh = Self::default();
        let path = job.profile.length() * job.parts as f64;
        let longest =
            (job.profile.length() / STEPS_PER_PART).min(path / STEPS_PER_EDGE) / layout.fineness;
        let first = if is_first && job.model.outputs.wear.uses(crate::model::law::WEAR) {
            FIRST_STEP * path
        } else {
            longest
        };
        for segment in Span::between(&layout.boundaries) {
            let begun = mesh.steps.len();
            mesh.coefficients = [0, 1].map(|_| vec![0.0; laws.entries.len()]);
            for piece in job.pieces(segment) {
                mesh.add_station(job, laws, job.place(&piece, piece.span.start), laws.all.len());
                let mut at = piece.span.start;
                while at < piece.span.end {
                    let length = step_length(
                        job,
                        &piece,
                        at,
                        at.max(first).min(longest),
                        MAX_CHANGE / layout.fineness,
                    );
                    let end = if at + length > piece.span.end - 1e-9 {
                        piece.span.end
                    } else {
                        at + length
                    };
                    mesh.add_step(job, laws, &piece, Span { start: at, end });
                    at = end;
                }
            }
            mesh.segments.push(begun..mesh.steps.len());
        }
        mesh
    }

    pub(super) fn stations_of(&self, segment: usize) -> Range<usize> {
        let steps = &self.segments[segment];
        self.steps[steps.start].station..self.steps[steps.end - 1].station + 3
    }

    fn add_step(&mut self, job: &Job, laws: &Laws<'_>, piece: &Piece, span: Span) {
        let station = self.stations.len() - 1;
        self.add_station(
            job,
            laws,
            job.place(piece, span.at(0.5)),
            if laws.fatigue.is_some() { laws.all.len() } else { laws.rates },
        );
        self.add_station(job, laws, job.place(piece, span.end), laws.all.len());
        for (offset, share) in SIMPSON {
            self.stations[station + offset].weight += share * span.length() / 6.0;
        }
        self.steps.push(Step { span, station, opens: span.start == piece.span.start });
    }

    fn add_station(&mut self, job: &Job, laws: &Laws<'_>, place: Place, count: usize) {
        let log_diameter = place.diameter().ln();
        let log_turn = log_diameter + surface_speed(1.0, 1.0).ln();
        let (shift, log_cap) = match job.spindle.mode {
            SpindleMode::Css => (0.0, log_turn + job.spindle.max_rpm.ln()),
            SpindleMode::Rpm => (log_turn, f64::INFINITY),
        };
        let (depth, lead) =
            (job.model.ranges.depth_mm.clamp(place.depth), job.model.nearest_lead(place.lead));
        let (first, [sums, new]) = (self.changes.len(), &mut self.coefficients);
        laws.collapse(count, depth, lead, new);
        let last = &laws.all[count - 1];
        let entries = &laws.entries[..last.entries.end];
        for ((&entry, sum), &new) in entries.iter().zip(sums).zip(&*new) {
            if new != *sum {
                self.changes.push((entry, new - std::mem::replace(sum, new)));
            }
        }
        self.stations.push(Station {
            log_diameter,
            log_turn,
            shift,
            log_cap,
            depth,
            lead,
            rows: self.rows..self.rows + last.rows.end,
            changes: first..self.changes.len(),
            weight: 0.0,
        });
        self.rows += last.rows.end;
    }
}

/// A step of at most `longest`, such that steps like it fill the rest of the piece evenly.
fn step_length(job: &Job, piece: &Piece, at: f64, longest: f64, max_change: f64) -> f64 {
    // Below this diameter the cap holds the speed under the model's range, so nothing changes.
    let least = job.model.ranges.speed_m_min.min / surface_speed(job.spindle.max_rpm, 1.0);
    let inputs = |at: f64| {
        let place = job.place(piece, at);
        [
            place.diameter().max(least),
            job.model.nearest_lead(place.lead).max(0.1),
            job.model.ranges.depth_mm.clamp(place.depth),
        ]
    };
    let rest = piece.span.end - at;
    let trial = longest.min(rest);
    let ratios = inputs(at).into_iter().zip(inputs(at + trial)).map(|(a, b)| (a / b).max(b / a));
    let change = ratios.fold(1.0, f64::max).ln();
    rest / (rest / trial * (change / max_change).max(1.0) - 0.05).ceil()
}
