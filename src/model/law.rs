//! One output of a model: its logarithm is a polynomial in the coded logarithms of the inputs.

/// The inputs of a law, in the order of every array here.
pub(crate) const VARIABLES: [&str; 5] = ["speed", "depth", "feed", "wear", "lead"];
pub(crate) const SPEED: usize = 0;
pub(crate) const DEPTH: usize = 1;
pub(crate) const FEED: usize = 2;
pub(crate) const WEAR: usize = 3;
pub(crate) const LEAD: usize = 4;
pub(crate) const MAX_POWER: usize = 6;
/// No output is near e^50; the cap keeps a wild model finite.
pub(crate) const MAX_LOG: f64 = 50.0;

/// The conditions at one point: m/min, mm, mm/rev, mm and radians.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Conditions {
    pub values: [f64; 5],
    logs: [f64; 5],
}

impl Conditions {
    pub(crate) fn new(values: [f64; 5]) -> Self {
        Self { values, logs: values.map(log) }
    }

    /// These conditions with new `values`, but for the `held` ones.
    pub(crate) fn moved(mut self, values: [f64; 5], held: [bool; 5]) -> Self {
        for variable in (0..5).filter(|&variable| !held[variable]) {
            (self.values[variable], self.logs[variable]) =
                (values[variable], log(values[variable]));
        }
        self
    }
}

fn log(value: f64) -> f64 {
    value.max(1e-300).ln()
}

/// x = slope · ln p + offset.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Coding {
    pub slope: f64,
    pub offset: f64,
}

impl Coding {
    pub(super) const PLAIN: Self = Self { slope: 1.0, offset: 0.0 };

    /// −1 at `min` and 1 at `max`.
    pub(crate) fn between(min: f64, max: f64) -> Self {
        let slope = 2.0 / (max / min).ln();
        Self { slope, offset: 1.0 - slope * max.ln() }
    }

    pub(crate) fn code(self, log: f64) -> f64 {
        self.slope * log + self.offset
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Term {
    pub powers: [u8; 5],
    pub coefficient: f64,
}

impl Term {
    /// Given the `powers` of each coded variable.
    fn value(&self, table: &[[f64; 8]; 5]) -> f64 {
        let factor = |variable: usize| table[variable][usize::from(self.powers[variable]) & 7];
        (self.coefficient * factor(0)) * (factor(1) * factor(2)) * (factor(3) * factor(4))
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Law {
    pub coding: [Coding; 5],
    terms: Vec<Term>,
    /// Kienzle's further factors: sin φ to this power, and 1 + `growth` × wear.
    sine_power: f64,
    pub growth: f64,
}

impl Law {
    pub(crate) fn new(coding: [Coding; 5], terms: Vec<Term>) -> Self {
        Self { coding, terms, sine_power: 0.0, growth: 0.0 }
    }

    /// e^`log_factor` times the given variables, each to its exponent.
    pub(crate) fn power(log_factor: f64, exponents: &[(usize, f64)]) -> Self {
        let term = |&(variable, coefficient): &(usize, f64)| Term {
            powers: std::array::from_fn(|i| u8::from(i == variable)),
            coefficient,
        };
        let terms = exponents.iter().filter(|entry| entry.1 != 0.0).map(term);
        Self::new(
            [Coding::PLAIN; 5],
            terms.chain([Term { powers: [0; 5], coefficient: log_factor }]).collect(),
        )
    }

    pub(super) fn with_chip(self, sine_power: f64, growth: f64) -> Self {
        Self { sine_power, growth, ..self }
    }

    pub(crate) fn scaled(mut self, factor: f64) -> Self {
        if factor != 1.0 {
            self.terms.push(Term { powers: [0; 5], coefficient: factor.ln() });
        }
        self
    }

    /// 1 / the law, for a power law.
    pub(crate) fn inverse(mut self) -> Self {
        self.terms.iter_mut().for_each(|term| term.coefficient = -term.coefficient);
        self
    }

    pub(crate) fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub(crate) fn log_sine(&self, lead: f64) -> f64 {
        if self.sine_power == 0.0 { 0.0 } else { self.sine_power * lead.sin().ln() }
    }

    pub(crate) fn uses(&self, variable: usize) -> bool {
        self.terms.iter().any(|term| term.powers[variable] > 0)
    }

    pub(crate) fn value(&self, at: &Conditions) -> f64 {
        let table = self.powers_at(at);
        let sum: f64 = self.terms.iter().map(|term| term.value(&table)).sum();
        let log = sum + self.log_sine(at.values[LEAD]);
        log.clamp(-MAX_LOG, MAX_LOG).exp() * (1.0 + self.growth * at.values[WEAR])
    }

    /// The law with its `held` inputs multiplied out, as they are in `at`.
    pub(crate) fn holding(&self, at: &Conditions, held: [bool; 5]) -> Self {
        let mut table = self.powers_at(at);
        (0..5).filter(|&variable| !held[variable]).for_each(|variable| table[variable] = [1.0; 8]);
        let kept = held.map(|is_held| if is_held { 0 } else { u8::MAX });
        let mut terms: Vec<Term> = Vec::with_capacity(8);
        for term in &self.terms {
            let powers = std::array::from_fn(|variable| term.powers[variable] & kept[variable]);
            match terms.iter_mut().find(|other| other.powers == powers) {
                Some(other) => other.coefficient += term.value(&table),
                None => terms.push(Term { powers, coefficient: term.value(&table) }),
            }
        }
        Self { terms, ..*self }
    }

    fn powers_at(&self, at: &Conditions) -> [[f64; 8]; 5] {
        std::array::from_fn(|variable| powers(self.coding[variable].code(at.logs[variable])))
    }
}

/// 1, x, x²…: eight of them, so that a masked index needs no bounds check.
pub(crate) fn powers(x: f64) -> [f64; 8] {
    let square = x * x;
    let (cube, fourth) = (square * x, square * square);
    [1.0, x, square, cube, fourth, fourth * x, cube * cube, fourth * cube]
}
