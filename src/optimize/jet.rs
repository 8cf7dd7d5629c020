//! Numbers that carry their exact first and second derivatives by the inputs of one cut.

use std::array::from_fn;
use std::ops::{Add, Mul, Sub};

use crate::reliability::Real;

/// The inputs of one segment of one part: ln setting, ln feed, ln wear factor, and the wear and
/// run-in progress at its start.
pub(super) const INPUTS: usize = 5;
pub(super) const SETTING: usize = 0;
pub(super) const FEED: usize = 1;
pub(super) const FACTOR: usize = 2;
pub(super) const WEAR: usize = 3;
pub(super) const RUN_IN: usize = 4;

/// Where the second derivative by inputs `i` and `j` is kept.
pub(super) const fn pair(i: usize, j: usize) -> usize {
    if i >= j { pairs(i) + j } else { pairs(j) + i }
}

pub(super) const fn pairs(inputs: usize) -> usize {
    inputs * (inputs + 1) / 2
}

/// With the derivatives by the first `N` inputs, which have `P` pairs. Fewer are much quicker.
#[derive(Debug, Clone, Copy)]
pub(super) struct Series<const N: usize, const P: usize> {
    pub value: f64,
    pub gradient: [f64; N],
    pub hessian: [f64; P],
}

pub(super) type Jet = Series<INPUTS, { pairs(INPUTS) }>;

impl<const N: usize, const P: usize> Default for Series<N, P> {
    fn default() -> Self {
        Self::constant(0.0)
    }
}

impl<const N: usize, const P: usize> Series<N, P> {
    pub(super) fn constant(value: f64) -> Self {
        Self { value, gradient: [0.0; N], hessian: [0.0; P] }
    }

    pub(super) fn input(index: usize, value: f64) -> Self {
        Self { gradient: from_fn(|i| f64::from(i == index)), ..Self::constant(value) }
    }

    /// With zero for the derivatives that it does not carry.
    #[inline(always)]
    pub(super) fn widened(&self) -> Jet {
        let mut jet = Jet::constant(self.value);
        jet.gradient[..N].copy_from_slice(&self.gradient);
        jet.hessian[..P].copy_from_slice(&self.hessian);
        jet
    }

    /// self += weight × other.
    #[inline(always)]
    pub(super) fn add_scaled(&mut self, weight: f64, other: &Self) {
        self.value += weight * other.value;
        for i in 0..N {
            self.gradient[i] += weight * other.gradient[i];
        }
        for i in 0..P {
            self.hessian[i] += weight * other.hessian[i];
        }
    }

    /// Adds weight × a bᵀ, which the caller keeps symmetric, to the second derivatives.
    #[inline(always)]
    pub(super) fn add_outer(&mut self, weight: f64, a: &[f64; N], b: &[f64; N]) {
        for (i, a) in a.iter().enumerate() {
            for (j, b) in b[..=i].iter().enumerate() {
                self.hessian[pair(i, j)] += weight * a * b;
            }
        }
    }

    /// f(self), given f and its first two derivatives at `self.value`.
    #[inline(always)]
    pub(super) fn through(&self, [value, slope, bend]: [f64; 3]) -> Self {
        let mut result = Self { value, ..*self * slope };
        result.add_outer(bend, &self.gradient, &self.gradient);
        result
    }

    pub(super) fn ln(&self) -> Self {
        let inverse = 1.0 / self.value;
        self.through([self.value.ln(), inverse, -inverse * inverse])
    }

    pub(super) fn recip(&self) -> Self {
        let inverse = 1.0 / self.value;
        self.through([inverse, -inverse * inverse, 2.0 * inverse.powi(3)])
    }
}

impl Jet {
    /// The change for a step in ln setting and ln feed, to second order.
    pub(super) fn regime_change(&self, [v, s]: [f64; 2]) -> f64 {
        let [vv, vs, ss] = [pair(SETTING, SETTING), pair(SETTING, FEED), pair(FEED, FEED)]
            .map(|index| self.hessian[index]);
        v * (self.gradient[SETTING] + vv * v / 2.0 + vs * s)
            + s * (self.gradient[FEED] + ss * s / 2.0)
    }

    /// The change for a step in the inputs, to first order.
    pub(super) fn along(&self, step: &[f64; INPUTS]) -> f64 {
        self.gradient.iter().zip(step).map(|(slope, step)| slope * step).sum()
    }
}

/// A function of ln setting, ln feed, ln wear factor and the wear at one point, with its derivatives.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Local {
    pub value: f64,
    /// By the first three, which are a jet's first three inputs, and by their pairs.
    pub gradient: [f64; WEAR],
    pub hessian: [f64; pairs(WEAR)],
    /// Once and twice by wear, and by wear and each of the others.
    pub slope: f64,
    pub bend: f64,
    pub cross: [f64; WEAR],
}

impl Local {
    #[inline(always)]
    pub(super) fn exp(mut self) -> Self {
        let (value, gradient, slope) = (self.value.exp(), self.gradient, self.slope);
        for i in 0..WEAR {
            for j in 0..=i {
                self.hessian[pair(i, j)] =
                    value * (self.hessian[pair(i, j)] + gradient[i] * gradient[j]);
            }
            self.cross[i] = value * (self.cross[i] + slope * gradient[i]);
            self.gradient[i] *= value;
        }
        Self { value, slope: value * slope, bend: value * (self.bend + slope * slope), ..self }
    }

    /// The chain rule, for a `wear` that itself depends on the inputs.
    #[inline(always)]
    pub(super) fn at<const N: usize, const P: usize>(&self, wear: &Series<N, P>) -> Series<N, P> {
        let mut jet = Series { value: self.value, ..*wear * self.slope };
        let mut half = wear.gradient.map(|change| 0.5 * self.bend * change);
        half.iter_mut().zip(self.cross).for_each(|(sum, own)| *sum += own);
        jet.add_outer(1.0, &half, &wear.gradient);
        jet.add_outer(1.0, &wear.gradient, &half);
        jet.gradient.iter_mut().zip(self.gradient).for_each(|(sum, own)| *sum += own);
        jet.hessian.iter_mut().zip(self.hessian).for_each(|(sum, own)| *sum += own);
        jet
    }
}

impl<const N: usize, const P: usize> Mul<f64> for Series<N, P> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, weight: f64) -> Self {
        Self {
            value: self.value * weight,
            gradient: self.gradient.map(|x| x * weight),
            hessian: self.hessian.map(|x| x * weight),
        }
    }
}

impl<const N: usize, const P: usize> Mul for Series<N, P> {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let mut product = self * other.value;
        product.add_scaled(self.value, &other);
        product.add_outer(1.0, &self.gradient, &other.gradient);
        product.add_outer(1.0, &other.gradient, &self.gradient);
        Self { value: self.value * other.value, ..product }
    }
}

impl<const N: usize, const P: usize> Add for Series<N, P> {
    type Output = Self;

    #[inline(always)]
    fn add(mut self, other: Self) -> Self {
        self.add_scaled(1.0, &other);
        self
    }
}

impl<const N: usize, const P: usize> Sub for Series<N, P> {
    type Output = Self;

    fn sub(mut self, other: Self) -> Self {
        self.add_scaled(-1.0, &other);
        self
    }
}

impl<const N: usize, const P: usize> Real for Series<N, P> {
    fn map(self, function: impl Fn(f64) -> [f64; 3]) -> Self {
        self.through(function(self.value))
    }
}

/// min(x, cap) with its corner rounded over `width`, and its first two derivatives by x.
/// Without rounding, the corner itself counts as below the cap. Well below the cap it is exactly x.
pub(super) fn soft_min(x: f64, cap: f64, width: f64) -> [f64; 3] {
    let (gap, reach) = (x - cap, 50.0 * width);
    if width == 0.0 || gap <= -reach {
        return if gap <= 1e-12 { [x, 1.0, 0.0] } else { [cap, 0.0, 0.0] };
    }
    let root = (gap * gap + width * width).sqrt();
    let cut = [(gap + root) / 2.0, (1.0 + gap / root) / 2.0, width * width / (2.0 * root.powi(3))];
    // The window (1 − t²)³ ends the hyperbola's tail with two continuous derivatives.
    let t = gap.min(0.0) / reach;
    let rest = 1.0 - t * t;
    let bend = if gap < 0.0 { 6.0 * rest * (5.0 * t * t - 1.0) / (reach * reach) } else { 0.0 };
    let window = [rest.powi(3), -6.0 * t * rest * rest / reach, bend];
    [
        x - cut[0] * window[0],
        1.0 - cut[1] * window[0] - cut[0] * window[1],
        -cut[2] * window[0] - 2.0 * cut[1] * window[1] - cut[0] * window[2],
    ]
}
