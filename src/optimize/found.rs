//! What a search gives: a table that holds, or why there is none.

use super::bounds::Conflict;
use super::interior::Solution;
use super::problem::Problem;
use crate::job::LimitKind;
use crate::pass::{Audit, Table};

/// A table on the grid that the exact integrator has found to hold.
#[derive(Clone)]
pub(super) struct Verified<'a> {
    pub table: Table,
    pub audit: Audit<'a>,
}

/// Why a layout has no table.
#[derive(Debug, Clone)]
pub(super) enum Failure {
    /// Two limits leave no speed or feed between them.
    Conflict(Conflict),
    /// No start reaches a table that holds. These limits stand in the way, the dearest first.
    Blocked(Vec<LimitKind>),
    /// Tables hold, but so narrowly that none was found on the grid.
    OffGrid(Vec<LimitKind>),
    Stalled,
}

pub(super) type Found<'a> = std::result::Result<Verified<'a>, Failure>;

/// The kinds of limit that carry a price at `solution`, the dearest first.
pub(super) fn obstacles(problem: &Problem<'_>, solution: &Solution) -> Vec<LimitKind> {
    let mut prices = std::collections::BTreeMap::new();
    for (kind, price) in problem
        .rows
        .iter()
        .zip(&solution.prices)
        .filter_map(|(row, price)| Some((row.kind?, price)))
    {
        *prices.entry(kind).or_insert(0.0) += price;
    }
    let mut kinds: Vec<(LimitKind, f64)> = prices.into_iter().collect();
    kinds.sort_by(|a, b| b.1.total_cmp(&a.1));
    kinds.iter().filter(|(_, price)| *price > 0.02 * kinds[0].1).map(|(kind, _)| *kind).collect()
}

/// The one with a table, or with the faster table; the first where that leaves a choice.
pub(super) fn faster<'a>(first: Found<'a>, second: Found<'a>) -> Found<'a> {
    match (&first, &second) {
        (Ok(a), Ok(b)) if b.audit.minutes() < a.audit.minutes() * (1.0 - 1e-7) => second,
        (Err(_), Ok(_)) => second,
        _ => first,
    }
}
