//! The Newton step, in time linear in the segments.
//!
//! A backward sweep carries the quadratic model from the last segment to the first, and
//! eliminates each regime on the way (a Riccati recursion). All parts are swept side by side,
//! because they share the table; multipliers tie each part's end to the next one's start.

use super::evaluate::Evaluation;
use super::front::Front;
use super::jet::{self, INPUTS, Jet, pair};
use super::problem::{DAMAGE, EXCESS, FACTOR, FORCE, NEXT, OWN, Point, Problem, SLOTS};
use crate::job::LimitKind;

/// What the method asks of the step. The three slices have an entry for each row.
pub(super) struct Weights<'a> {
    /// The objective's weights on minutes and on the three global unknowns.
    pub minute: f64,
    pub globals: [f64; 3],
    /// On a row's curvature.
    pub multipliers: &'a [f64],
    /// On the square of its change.
    pub stiffness: &'a [f64],
    /// On its change.
    pub pull: &'a [f64],
    pub damping: f64,
}

pub(super) struct Step {
    pub point: Point,
    /// The first-order change of each row.
    pub rows: Vec<f64>,
}

impl Problem<'_> {
    /// Visits each cut from the last, with the effect of its end state on all later rows, each
    /// weighted by `multiplier`, and the same with the cut's own rows added.
    pub(super) fn trace_back(
        &self,
        at: &Evaluation,
        multiplier: impl Fn(usize) -> f64,
        mut visit: impl FnMut(usize, &Jet, &Jet),
    ) {
        let mut adjoint = [0.0; 2];
        for (cut, rows) in self.cuts.iter().enumerate().rev() {
            let mut later = at.states[cut][0] * adjoint[0];
            if adjoint[1] != 0.0 {
                later.add_scaled(adjoint[1], &at.states[cut][1]);
            }
            self.damage_row()
                .into_iter()
                .for_each(|row| later.add_scaled(multiplier(row), &at.damage[cut]));
            let mut all = later;
            rows.clone().for_each(|row| all.add_scaled(multiplier(row), &at.jets[row]));
            adjoint = [all.gradient[jet::WEAR], all.gradient[jet::RUN_IN]];
            visit(cut, &later, &all);
        }
    }

    pub(super) fn newton(&self, at: &Evaluation, weights: &Weights<'_>) -> Option<Step> {
        let sweep = Sweep {
            problem: self,
            at,
            weights,
            states: 1 + usize::from(self.job.model.outputs.run_in.is_some()),
        };
        let mut front = sweep.backward();
        let start = sweep.close(&mut front)?;
        Some(sweep.forward(&mut front, start))
    }
}

struct Sweep<'a> {
    problem: &'a Problem<'a>,
    at: &'a Evaluation,
    weights: &'a Weights<'a>,
    /// How many states a part has.
    states: usize,
}

impl Sweep<'_> {
    /// The slots of a cut's inputs. Those of later parts' states alternate with their multipliers.
    fn slots(&self, part: usize) -> [usize; INPUTS] {
        let state = SLOTS + 2 * self.states * part;
        [OWN, OWN + 1, FACTOR, state, state + 1]
    }

    fn inputs(&self) -> usize {
        jet::WEAR + self.states
    }

    fn backward(&self) -> Front {
        let (problem, weights, parts) = (self.problem, self.weights, self.problem.job.parts);
        let mut curvatures = vec![Jet::default(); problem.cuts.len()];
        problem.trace_back(
            self.at,
            |row| weights.multipliers[row],
            |cut, _, all| curvatures[cut].hessian = all.hessian,
        );
        let mut front = Front::new(SLOTS + self.states * (2 * parts - 1));
        self.tie_parts(&mut front, 0, 1.0);
        if let Some(row) = problem.damage_row() {
            // The row is the logarithm of the sum, which bends the other way; far from the
            // limit that would outweigh the barrier, and is left out.
            front.add(DAMAGE, DAMAGE, (weights.stiffness[row] - weights.multipliers[row]).max(0.0));
            front.add(DAMAGE, EXCESS, -weights.stiffness[row]);
            front.gradient[DAMAGE] += weights.pull[row];
        }
        let mut linear = problem
            .linear
            .iter()
            .zip(problem.first_linear()..problem.first_linear() + problem.linear.len())
            .rev()
            .peekable();
        for segment in (0..problem.segments()).rev() {
            let untied = (0..2)
                .rev()
                .filter(|&variable| !problem.tied[variable] && segment + 1 < problem.segments());
            untied.clone().for_each(|variable| front.swap(OWN + variable, NEXT + variable));
            while let Some((line, row)) =
                linear.next_if(|&(_, row)| problem.rows[row].segment == segment)
            {
                front.add_row(&line.terms, weights.stiffness[row], weights.pull[row]);
            }
            for variable in untied {
                let damping = weights.damping * problem.shares[segment + 1];
                front.eliminate(NEXT + variable, problem.is_free(segment + 1, variable), damping);
            }
            curvatures[segment].add_scaled(weights.minute, &self.at.minutes[segment]);
            for part in 0..parts {
                let cut = part * problem.segments() + segment;
                self.step_back(&mut front, part, cut);
                self.add_cut(&mut front, part, cut, curvatures[cut]);
            }
        }
        front
    }

    /// Couples each multiplier with the state of the part `ahead` of its own.
    fn tie_parts(&self, front: &mut Front, ahead: usize, sign: f64) {
        for part in 0..self.problem.job.parts - 1 {
            for state in 0..self.states {
                let multiplier = self.slots(part)[jet::WEAR] + self.states + state;
                front.add(self.slots(part + ahead)[jet::WEAR + state], multiplier, sign);
            }
        }
    }

    /// Expresses the states at a cut's end by those at its start.
    fn step_back(&self, front: &mut Front, part: usize, cut: usize) {
        let slots = self.slots(part);
        // Wear depends on the progress at the start, so progress goes first.
        for state in (0..self.states).rev() {
            let (own, gradient) = (jet::WEAR + state, &self.at.states[cut][state].gradient);
            let others = [0, 1, 2, jet::RUN_IN].map(|input| (slots[input], gradient[input]));
            front.substitute(slots[own], gradient[own], &others[..self.inputs() - 1 - state]);
        }
        if let Some(damage) = self.at.damage.get(cut) {
            let terms: [_; INPUTS] =
                std::array::from_fn(|input| (slots[input], damage.gradient[input]));
            front.substitute(DAMAGE, 1.0, &terms[..self.inputs()]);
        }
    }

    fn add_cut(&self, front: &mut Front, part: usize, cut: usize, mut model: Jet) {
        let (slots, weights) = (self.slots(part), self.weights);
        // Sums of stiffness × gradient, stiffness and pull over the rows with each global in them.
        let mut shared = [([0.0; INPUTS], 0.0, 0.0); 2];
        for row in self.problem.cuts[cut].clone() {
            let (gradient, stiffness, pull) =
                (&self.at.jets[row].gradient, weights.stiffness[row], weights.pull[row]);
            model.add_outer(stiffness, gradient, gradient);
            model.gradient = std::array::from_fn(|i| model.gradient[i] + pull * gradient[i]);
            let has_force = self.problem.rows[row].kind == Some(LimitKind::Reliability);
            for sums in &mut shared[..1 + usize::from(has_force)] {
                *sums = (
                    std::array::from_fn(|i| sums.0[i] + stiffness * gradient[i]),
                    sums.1 + stiffness,
                    sums.2 + pull,
                );
            }
        }
        for i in 0..self.inputs() {
            front.gradient[slots[i]] += model.gradient[i];
            (0..=i).for_each(|j| front.add(slots[i], slots[j], model.hessian[pair(i, j)]));
        }
        for (global, (cross, stiffness, pull)) in [EXCESS, FORCE].into_iter().zip(shared) {
            (0..self.inputs()).for_each(|i| front.add(slots[i], global, -cross[i]));
            front.add(global, global, stiffness);
            front.gradient[global] -= pull;
        }
        front.add(EXCESS, FORCE, shared[1].1);
    }

    /// Solves for what is live at the start of the pass.
    fn close(&self, front: &mut Front) -> Option<Vec<f64>> {
        let (problem, weights, size) = (self.problem, self.weights, front.gradient.len());
        (0..OWN).for_each(|global| front.gradient[global] += weights.globals[global]);
        if problem.shares_risk {
            let (row, risk) = (problem.rows.len() - 1, &self.at.risk);
            let terms =
                [(FACTOR, risk.gradient[FACTOR]), (FORCE, risk.gradient[FORCE]), (EXCESS, -1.0)];
            front.add_row(&terms, weights.stiffness[row], weights.pull[row]);
            for (i, j) in [(FACTOR, FACTOR), (FACTOR, FORCE), (FORCE, FORCE)] {
                front.add(i, j, weights.multipliers[row] * risk.hessian[pair(i, j)]);
            }
        }
        self.tie_parts(front, 1, -1.0);
        // The first part's states are given, so their slots are left at zero.
        let rest = SLOTS + self.states;
        if rest < size {
            front.eliminate_rest(rest)?;
        }
        let order = [
            (EXCESS, true),
            (FORCE, problem.shares_risk),
            (FACTOR, problem.shares_risk),
            (OWN + 1, problem.is_free(0, 1)),
            (OWN, problem.is_free(0, 0)),
        ];
        for (slot, is_free) in order {
            front.eliminate(slot, is_free, weights.damping * problem.shares[0]);
        }
        let mut values = vec![0.0; size];
        for slot in order.into_iter().map(|(slot, _)| slot).rev().chain((rest..size).rev()) {
            values[slot] = front.recover(&values);
        }
        Some(values)
    }

    fn forward(&self, front: &mut Front, mut values: Vec<f64>) -> Step {
        let problem = self.problem;
        let mut point = Point {
            globals: [values[0], values[1], values[2]],
            regimes: Vec::with_capacity(problem.segments()),
        };
        let mut rows = vec![0.0; problem.rows.len()];
        for segment in 0..problem.segments() {
            point.regimes.push([values[OWN], values[OWN + 1]]);
            for part in 0..problem.job.parts {
                let (cut, slots) = (part * problem.segments() + segment, self.slots(part));
                let inputs =
                    std::array::from_fn(|i| if i < self.inputs() { values[slots[i]] } else { 0.0 });
                for row in problem.cuts[cut].clone() {
                    let force = if problem.rows[row].kind == Some(LimitKind::Reliability) {
                        values[FORCE]
                    } else {
                        0.0
                    };
                    rows[row] = self.at.jets[row].along(&inputs) - values[EXCESS] - force;
                }
                values[DAMAGE] +=
                    self.at.damage.get(cut).map_or(0.0, |damage| damage.along(&inputs));
                (0..self.states).for_each(|state| {
                    values[slots[jet::WEAR + state]] = self.at.states[cut][state].along(&inputs)
                });
            }
            let untied = (0..2)
                .filter(|&variable| !problem.tied[variable] && segment + 1 < problem.segments());
            untied.clone().for_each(|variable| values[NEXT + variable] = front.recover(&values));
            untied.for_each(|variable| {
                values[OWN + variable] = std::mem::take(&mut values[NEXT + variable])
            });
        }
        problem.damage_row().into_iter().for_each(|row| rows[row] += values[DAMAGE]);
        for (line, row) in problem.linear.iter().zip(problem.first_linear()..) {
            rows[row] = line
                .terms
                .iter()
                .map(|&(slot, weight)| weight * point.slot(problem.rows[row].segment, slot))
                .sum();
        }
        if problem.shares_risk {
            rows[problem.rows.len() - 1] =
                self.at.risk.along(&[values[FACTOR], values[FORCE], 0.0, 0.0, 0.0])
                    - values[EXCESS];
        }
        Step { point, rows }
    }
}
