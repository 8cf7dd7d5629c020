//! The derivatives and the sweep against finite differences and a dense solve, and the mesh
//! against the exact integrator.

use nalgebra::{DMatrix, DVector};

use super::evaluate::{Evaluation, SMOOTH};
use super::jet::soft_min;
use super::newton::Weights;
use super::problem::{Layout, Point, Problem};
use crate::job::Job;
use crate::pass::{Audit, Regime, Table};

fn flat(point: &Point) -> Vec<f64> {
    point.globals.iter().chain(point.regimes.iter().flatten()).copied().collect()
}

fn assert_step_matches_dense_newton(text: &str) {
    let job = Job::from_yaml(text).unwrap();
    let problem = Problem::new(&job, &Layout::free(&job.boundaries)).unwrap();
    let regimes = (0..problem.segments())
        .map(|i| [(90.0 - 3.0 * i as f64).ln(), (0.2 + 0.02 * i as f64).ln()]);
    let point = Point { globals: [0.6, 7.0, 0.01], regimes: regimes.collect() };
    let per_row = |scale: f64| {
        (0..problem.rows.len()).map(|row| scale * (1.0 + (row % 7) as f64)).collect::<Vec<_>>()
    };
    let (multipliers, stiffness, pull) = (per_row(0.003), per_row(2.0), per_row(0.002));
    let weights = Weights {
        minute: 0.1,
        globals: [0.01, 0.0, 0.5],
        multipliers: &multipliers,
        stiffness: &stiffness,
        pull: &pull,
        damping: 0.0,
    };

    // The objective, then every row, with some unknowns nudged.
    let (origin, h) = (flat(&point), 1e-4);
    let at = |nudges: &[(usize, f64)]| {
        let (mut x, mut out) = (origin.clone(), Evaluation::default());
        nudges.iter().for_each(|&(i, sign)| x[i] += sign * h);
        let point = Point {
            globals: [x[0], x[1], x[2]],
            regimes: x[3..].chunks(2).map(|pair| [pair[0], pair[1]]).collect(),
        };
        problem.evaluate(&point, SMOOTH, &mut out);
        (0.1 * out.total_minutes() + 0.01 * x[0] + 0.5 * x[2], DVector::from_vec(out.values))
    };
    let free: Vec<usize> = (if problem.shares_risk { 0 } else { 2 }..origin.len()).collect();
    let columns: Vec<_> =
        free.iter().map(|&i| (at(&[(i, 1.0)]).1 - at(&[(i, -1.0)]).1) / (2.0 * h)).collect();
    let jacobian = DMatrix::from_columns(&columns);
    let objective = DVector::from_iterator(
        free.len(),
        free.iter().map(|&i| (at(&[(i, 1.0)]).0 - at(&[(i, -1.0)]).0) / (2.0 * h)),
    );
    let curvature = DMatrix::from_fn(free.len(), free.len(), |i, j| {
        let lagrangian = |a: f64, b: f64| {
            let (objective, rows) = at(&[(free[i], a), (free[j], b)]);
            a * b * (objective + rows.dot(&DVector::from_column_slice(&multipliers)))
        };
        (lagrangian(1.0, 1.0)
            + lagrangian(1.0, -1.0)
            + lagrangian(-1.0, 1.0)
            + lagrangian(-1.0, -1.0))
            / (4.0 * h * h)
    });
    let hessian = curvature
        + jacobian.transpose()
            * DMatrix::from_diagonal(&DVector::from_column_slice(&stiffness))
            * &jacobian;
    let expected = -hessian
        .cholesky()
        .unwrap()
        .solve(&(objective + jacobian.transpose() * DVector::from_column_slice(&pull)));

    let mut evaluation = Evaluation::default();
    problem.evaluate(&point, SMOOTH, &mut evaluation);
    let step = problem.newton(&evaluation, &weights).unwrap();
    let ours = DVector::from_iterator(free.len(), free.iter().map(|&i| flat(&step.point)[i]));
    assert!((&ours - &expected).norm() < 1e-5 * expected.norm(), "{ours} against {expected}");
    assert!((DVector::from_vec(step.rows) - jacobian * &expected).norm() < 1e-4 * expected.norm());
}

#[test]
fn the_sweep_is_a_newton_step() {
    let one_part =
        include_str!("../../profiles/hot-limit.yaml").replace("segments: 24", "segments: 4");
    assert_step_matches_dense_newton(&one_part.replace("max_rpm: 1000", "max_rpm: 300"));
    let linked = one_part.replace("limits:\n", "limits:\n  speed_change_percent: 10\n");
    assert_step_matches_dense_newton(&format!("{linked}parts_per_edge: 3\n"));
    let fatigue =
        include_str!("../../profiles/fatigue-limit.yaml").replace("segments: 24", "segments: 3");
    assert_step_matches_dense_newton(&format!(
        "{}parts_per_edge: 2\n",
        fatigue.replace("radius_mm: 300", "radius_mm: 120")
    ));
    assert_step_matches_dense_newton(
        &include_str!("../../profiles/catalogue.yaml")
            .replace("segments: 24", "segments: 3")
            .replace("model: models", "model: profiles/models"),
    );
    let two_stage =
        include_str!("../../profiles/composite-dome.yaml").replace("segments: 24", "segments: 3");
    assert_step_matches_dense_newton(&format!(
        "{}parts_per_edge: 4\n",
        two_stage.replace("radius_mm: 400", "radius_mm: 45").replace("from_deg: 8", "from_deg: 40")
    ));
}

#[test]
fn the_mesh_agrees_with_the_exact_integrator_whatever_was_evaluated_before() {
    let outer = include_str!("../../profiles/shar-ballon-outer.yaml");
    let tapered =
        "depths: [{ at: { z_mm: -15 }, depth_mm: 1 }, { at: { z_mm: -200 }, depth_mm: 3 }] #";
    for text in [
        outer.to_owned(),
        outer.replace("spindle: css", "spindle: rpm"),
        outer.replacen("depth_mm:", tapered, 1),
    ] {
        let job = Job::from_yaml(&text).unwrap();
        let problem = Problem::new(&job, &Layout::free(&job.boundaries)).unwrap();
        let mut at = Evaluation::default();
        // Every other segment keeps its regime, and so its part of the last evaluation.
        for change in [0.0, 0.09, 0.04] {
            let regime = |i: usize| {
                let diameter = job.place_at(job.boundaries[i]).diameter();
                Regime {
                    setting: job.spindle.setting(70.0 - i as f64, diameter),
                    feed: 0.3 + change * (i % 2) as f64,
                }
            };
            let regimes: Vec<Regime> = (0..problem.segments()).map(regime).collect();
            let logs = regimes.iter().map(|regime| [regime.setting.ln(), regime.feed.ln()]);
            let audit =
                Audit::new(&job, &Table::new(&job, job.boundaries.clone(), regimes.clone()))
                    .unwrap();
            let point =
                Point { globals: [audit.design.factor.ln(), 0.0, 0.0], regimes: logs.collect() };
            problem.measure(&point, &mut at);
            let errors = [
                at.values[problem.wear_row()] - audit.wear_share().ln(),
                problem.peak_force(&at) - audit.design.run.peak_force().ln(),
                (at.total_minutes() / audit.minutes()).ln(),
            ];
            assert!(errors.iter().all(|error| error.abs() < 1e-4), "{errors:?}");
        }
    }
}

#[test]
fn the_rounded_corner_has_the_derivatives_of_finite_differences() {
    let step = 1e-6;
    for x in (-130..40).map(|i| f64::from(i) * 1e-3 + 3e-4).chain([-0.1]) {
        let [below, at, above] = [-step, 0.0, step].map(|nudge| soft_min(x + nudge, 0.0, SMOOTH));
        assert!((x.min(0.0) - SMOOTH / 2.0..=x.min(0.0)).contains(&at[0]));
        for order in 1..3 {
            let expected = (above[order - 1] - below[order - 1]) / (2.0 * step);
            assert!((at[order] - expected).abs() < 1e-5 * (1.0 + expected.abs()), "{x}: {at:?}");
        }
    }
}
