//! The laws that the search reads, each laid out as a polynomial in wear, speed and feed whose
//! coefficients depend on the place alone.

use std::ops::Range;

use crate::job::{Job, LimitKind};
use crate::model::Load;
use crate::model::law::{Coding, DEPTH, FEED, LEAD, Law, SPEED, Term, WEAR, powers};
use crate::reliability::Fatigue;

/// Two wear rates and three loads.
pub(super) const MAX_LAWS: usize = 5;

/// The wear rates, then the loads that something limits.
pub(super) struct Laws<'a> {
    pub all: Vec<Shaped<'a>>,
    pub rates: usize,
    /// Set where fatigue is limited, which needs every load at every station.
    pub fatigue: Option<Fatigue>,
    /// Where in `all` each load is.
    pub loads: [Option<usize>; 3],
    /// The coefficients of every law in turn.
    pub entries: Vec<Entry>,
    /// A row for each power of wear in each law.
    pub rows: Vec<WearRow>,
}

pub(super) struct Shaped<'a> {
    pub law: &'a Law,
    /// Its part of the rows.
    pub rows: Range<usize>,
    /// Its part of the entries, the constant first.
    pub entries: Range<usize>,
    /// The entry that each term falls into.
    slots: Vec<usize>,
}

/// The terms of one law with one power of wear.
pub(super) struct WearRow {
    pub speed: Coding,
    /// A cell for each power of speed.
    pub cells: Range<usize>,
}

/// Where a coefficient belongs.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Entry {
    pub cell: u16,
    pub row: u8,
    pub law: u8,
    /// The power of feed.
    pub feed: u8,
}

impl<'a> Laws<'a> {
    pub(super) fn new(job: &'a Job) -> Self {
        let outputs = &job.model.outputs;
        let mut laws = Self {
            all: Vec::new(),
            rates: 1 + usize::from(outputs.run_in.is_some()),
            fatigue: job.limit(LimitKind::FatigueDamage).and(job.tool.fatigue),
            loads: [None; 3],
            entries: Vec::new(),
            rows: Vec::new(),
        };
        laws.add(&outputs.wear);
        outputs.run_in.iter().for_each(|run_in| laws.add(&run_in.rate));
        for load in Load::ALL {
            let mut quantities = job.limits.iter().filter_map(|limit| limit.kind.quantity());
            let is_needed = quantities.any(|quantity| job.formula(quantity).load == Some(load))
                || load == Load::Tangential && job.risk.fracture.is_some()
                || laws.fatigue.is_some();
            if let Some(law) = job.model.load(load).filter(|_| is_needed) {
                laws.loads[load as usize] = Some(laws.all.len());
                laws.add(law);
            }
        }
        laws
    }

    pub(super) fn cells(&self) -> usize {
        self.rows.last().map_or(0, |row| row.cells.end)
    }

    fn add(&mut self, law: &'a Law) {
        let power = |term: &Term, variable: usize| usize::from(term.powers[variable]);
        let (terms, first) = (law.terms(), self.rows.len());
        for wear in 0..=terms.iter().map(|term| power(term, WEAR)).max().unwrap_or(0) {
            let own = terms.iter().filter(|term| power(term, WEAR) == wear);
            let count = 1 + own.map(|term| power(term, SPEED)).max().unwrap_or(0);
            let cells = self.cells()..self.cells() + count;
            self.rows.push(WearRow { speed: law.coding[SPEED], cells });
        }
        let entry = |term: &Term| Entry {
            cell: (self.rows[first + power(term, WEAR)].cells.start + power(term, SPEED)) as u16,
            row: (first + power(term, WEAR)) as u8,
            law: self.all.len() as u8,
            feed: term.powers[FEED],
        };
        let constant = Term { powers: [0; 5], coefficient: 0.0 };
        let mut own: Vec<Entry> = terms.iter().chain([&constant]).map(entry).collect();
        own.sort_unstable();
        own.dedup();
        let slots = terms.iter().map(|term| own.partition_point(|other| *other < entry(term)));
        let (slots, entries) =
            (slots.collect(), self.entries.len()..self.entries.len() + own.len());
        self.entries.extend(own);
        self.all.push(Shaped { law, rows: first..self.rows.len(), entries, slots });
    }

    /// Fills in the entries of the first `count` laws at one depth and lead angle.
    pub(super) fn collapse(&self, count: usize, depth: f64, lead: f64, coefficients: &mut [f64]) {
        let (log_depth, log_lead) = (depth.ln(), lead.ln());
        for Shaped { law, entries, slots, .. } in &self.all[..count] {
            let coefficients = &mut coefficients[entries.clone()];
            coefficients.fill(0.0);
            coefficients[0] = law.log_sine(lead);
            let depths = powers(law.coding[DEPTH].code(log_depth));
            let leads = powers(law.coding[LEAD].code(log_lead));
            for (term, &slot) in law.terms().iter().zip(slots) {
                let power = |variable: usize| usize::from(term.powers[variable]) & 7;
                coefficients[slot] += term.coefficient * depths[power(DEPTH)] * leads[power(LEAD)];
            }
        }
    }
}
