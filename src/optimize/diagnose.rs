//! Why there is no plan, and a value that would work. Each such value has had a verified plan.

use serde::Serialize;

use super::found::{Failure, Found, Verified, faster};
use super::knob::{Knob, Target, least_step};
use super::problem::Layout;
use super::search::{Scout, search};
use crate::error::Result;
use crate::job::{Job, LimitKind};
use crate::pass::Audit;
use crate::text::{Fixed, Text, say};

const MAX_REMEDIES: usize = 4;

/// The reason why a job has no plan.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct NoPlan {
    /// What fails and where, and what would work, one sentence to a line.
    pub reason: Text,
    /// Changes to the job that give a plan.
    pub remedies: Vec<Remedy>,
    /// Whether the remedies are all needed together; if not, any one will do.
    pub together: bool,
}

/// A value with which the job has a plan.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Remedy {
    /// The key in the job, such as `limits.wear_mm`.
    pub key: String,
    /// The value that works.
    pub value: f64,
}

/// A failure in one sentence, and the limits behind it.
pub(super) fn summarise(failure: &Failure) -> (Text, Vec<LimitKind>) {
    match failure {
        Failure::Conflict(conflict) => {
            let ([low, high], span) = (conflict.kinds.map(LimitKind::label), conflict.span);
            (
                say!(NO_PLAN_CONFLICT, low, high, Fixed(span.start, 1), Fixed(span.end, 1)),
                conflict.kinds.to_vec(),
            )
        }
        Failure::Blocked(kinds) => {
            (say!(NO_PLAN, Text::join(kinds.iter().map(|kind| kind.label()), ", ")), kinds.clone())
        }
        Failure::OffGrid(kinds) => (say!(NO_PLAN_ON_GRID), kinds.clone()),
        Failure::Stalled => (say!(STALLED), Vec::new()),
    }
}

pub(super) fn diagnose(job: &Job, layout: &Layout, failure: &Failure) -> Result<NoPlan> {
    let (headline, suspects) = summarise(failure);
    let mut targets: Vec<Target> =
        suspects.iter().take(MAX_REMEDIES).map(|&kind| Target::Limit(kind)).collect();
    if !matches!(failure, Failure::Conflict(_)) {
        let gamma = Target::Limit(LimitKind::Reliability);
        targets.extend(
            [gamma, Target::Parts, Target::Depth]
                .iter()
                .filter(|target| !targets.contains(target))
                .collect::<Vec<_>>(),
        );
    }
    let doctor = Doctor { job, layout };
    let mut found = Vec::new();
    for knob in targets.into_iter().filter_map(|target| Knob::new(job, target)) {
        found.extend(doctor.loosen(job, knob)?.map(|(remedy, text, _)| (remedy, text)));
    }
    let together = found.is_empty();
    if together {
        found = doctor.loosen_together()?;
    }
    let lead = match (found.len(), together) {
        (0, _) => Some(say!(NO_REMEDY)),
        (1, _) => None,
        (_, true) => Some(say!(REMEDIES_TOGETHER)),
        (_, false) => Some(say!(REMEDIES_ANY)),
    };
    let (remedies, lines): (Vec<Remedy>, Vec<Text>) = found.into_iter().unzip();
    let lines = [headline].into_iter().chain(lead).chain(lines.iter().map(|line| say!(ITEM, line)));
    Ok(NoPlan {
        reason: Text::join(lines, "\n"),
        together: together && remedies.len() > 1,
        remedies,
    })
}

struct Doctor<'a> {
    job: &'a Job,
    layout: &'a Layout,
}

impl Doctor<'_> {
    /// Every strategy may fall back on one regime.
    fn plan<'a>(&self, job: &'a Job) -> Result<Found<'a>> {
        let found = search(job, self.layout)?;
        if found.is_ok() {
            Ok(found)
        } else {
            Ok(faster(found, search(job, &Layout::constant(job))?))
        }
    }

    /// The nearest value of one knob with which `base` has a plan, and its step.
    fn loosen(&self, base: &Job, knob: Knob) -> Result<Option<(Remedy, Text, i64)>> {
        let mut scout = Scout::default();
        let Some(smooth) = least_step(knob.steps(), |step| {
            scout.finds_table(&knob.turned(base, step), self.layout)
        }) else {
            return Ok(None);
        };
        // The grid may ask for a little more.
        let works = |step: i64| matches!(self.plan(&knob.turned(base, step)), Ok(Ok(_)));
        let ahead = (0..).map(|power| (smooth + (1 << (2 * power)) - 1).min(knob.steps()));
        let (mut fails, mut step) = (smooth - 1, smooth);
        for next in ahead {
            step = next;
            if step == fails || works(step) {
                break;
            }
            fails = step;
        }
        step = fails
            + least_step(step - fails - 1, |more| more > 0 && works(fails + more))
                .unwrap_or(step - fails);
        let job = knob.turned(base, step);
        let Ok(verified) = self.plan(&job)? else { return Ok(None) };
        let remedy = Remedy { key: knob.key(), value: knob.value(step) };
        let text = match knob.target {
            Target::Limit(kind) => self.explain(kind, &remedy.key, remedy.value, &verified)?,
            Target::Parts => say!(AT_MOST, remedy.key, self.job.parts, remedy.value),
            Target::Depth => say!(
                AT_MOST,
                remedy.key,
                self.job.uniform_depth().unwrap_or_default(),
                remedy.value
            ),
        };
        Ok(Some((remedy, text, step)))
    }

    /// Loosens every knob to its end, drops those that are not needed, and turns the rest back
    /// as far as leaves a plan.
    fn loosen_together(&self) -> Result<Vec<(Remedy, Text)>> {
        // What comes first is the last to give.
        let first = [
            Target::Limit(LimitKind::MaxRpm),
            Target::Limit(LimitKind::Reliability),
            Target::Depth,
        ];
        let kinds: std::collections::BTreeSet<LimitKind> =
            self.job.limits.iter().map(|limit| limit.kind).collect();
        let rest =
            kinds.into_iter().rev().map(Target::Limit).filter(|target| !first.contains(target));
        let mut knobs: Vec<Knob> = first
            .into_iter()
            .chain(rest)
            .chain([Target::Parts])
            .filter_map(|target| Knob::new(self.job, target))
            .collect();
        let loosest = |job: &Job, knobs: &[Knob]| {
            knobs.iter().fold(job.clone(), |job, knob| knob.turned(&job, knob.steps()))
        };
        let mut scout = Scout::default();
        for target in knobs.iter().map(|knob| knob.target).collect::<Vec<_>>() {
            let others: Vec<Knob> =
                knobs.iter().copied().filter(|knob| knob.target != target).collect();
            let job = loosest(self.job, &others);
            if scout.finds_table(&job, self.layout)
                && (others.len() > 1 || self.plan(&job)?.is_ok())
            {
                knobs = others;
            }
        }
        let (mut settled, mut found) = (self.job.clone(), Vec::new());
        for (index, &knob) in knobs.iter().enumerate() {
            let Some((remedy, text, step)) =
                self.loosen(&loosest(&settled, &knobs[index + 1..]), knob)?
            else {
                return Ok(Vec::new());
            };
            settled = knob.turned(&settled, step);
            found.push((remedy, text));
        }
        Ok(found)
    }

    /// Says where the plan with the looser limit meets the job's own.
    fn explain(
        &self,
        kind: LimitKind,
        key: &str,
        value: f64,
        verified: &Verified<'_>,
    ) -> Result<Text> {
        let (job, audit) = (self.job, &verified.audit);
        let end = job.ends(&audit.course.legs[audit.course.legs.len() - 1].piece)[1];
        if kind == LimitKind::Reliability {
            let (cause, place) = match audit.peak_force().filter(|(peak, _)| {
                job.risk.share_whole(peak.value) < value.sqrt().max(job.risk.gamma)
            }) {
                Some((peak, leg)) => (kind, job.place(&leg.piece, peak.at)),
                None => (LimitKind::Wear, end),
            };
            return Ok(say!(
                GAMMA_OUT_OF_REACH,
                job.risk.gamma,
                value,
                cause.label(),
                job.describe(&place)
            ));
        }
        let own = Audit::new(job, &verified.table)?;
        let usages = own.rows.iter().flatten().filter(|usage| usage.limit.kind == kind);
        let worst = usages.reduce(|a, b| if b.share > a.share + 1e-9 { b } else { a });
        let (bound, place) = worst
            .map_or((job.limit(kind).map_or(value, |limit| limit.bound), end), |usage| {
                (usage.limit.bound, usage.place)
            });
        Ok(say!(
            LIMIT_OUT_OF_REACH,
            key,
            kind.amount(bound),
            job.describe(&place),
            kind.amount(value)
        ))
    }
}
