use std::f64::consts::FRAC_PI_2;

use super::*;

fn model(name: &str) -> Model {
    Model::find(name, Path::new(".")).unwrap()
}

/// ∫ dh / rate from a new edge to 0.3 mm at 80 m/min, 2 mm and 0.3 mm/rev, by the midpoint rule.
fn life(name: &str, lead_deg: f64) -> f64 {
    let (model, step) = (model(name), 0.28 / 20_000.0);
    let at = |i: i32| {
        model.conditions([
            80.0,
            2.0,
            0.3,
            0.02 + (f64::from(i) + 0.5) * step,
            lead_deg.to_radians(),
        ])
    };
    (0..20_000).map(|i| step / model.outputs.wear.value(&at(i))).sum()
}

#[test]
fn point_values_match_the_published_polynomial() {
    let model = model("vk6m-12kh18n10t");
    let rows = [
        ([80.0, 2.0, 0.3, 0.1, FRAC_PI_2], 0.009_034_30, [1420.890, 467.761, 820.445]),
        ([150.0, 1.0, 0.15, 0.3, 0.5], 0.018_169_42, [445.402, 413.349, 559.430]),
        ([50.0, 3.5, 0.45, 0.03, 1.0], 0.039_307_20, [3896.820, 1244.799, 808.418]),
    ];
    for (point, rate, loads) in rows {
        let at = Conditions::new(point);
        assert!((model.outputs.wear.value(&at) - rate).abs() < 5e-9);
        for (ours, reference) in model.outputs.loads(&at).into_iter().zip(loads) {
            assert!((ours - reference).abs() < 5e-4, "{ours} against {reference}");
        }
    }
}

#[test]
fn lives_match_the_coefficients() {
    let rows = [
        ("vk6m-12kh18n10t-90", 90.0, 27.87),
        ("t15k6-steel45-90", 90.0, 75.59),
        ("vk6m-12kh18n10t", 90.0, 29.15),
        ("vk6m-12kh18n10t", 45.0, 52.89),
        ("vk6m-12kh18n10t", 10.1, 95.90),
    ];
    for (name, lead, reference) in rows {
        assert!(
            (life(name, lead) - reference).abs() < 0.005,
            "{name} at {lead}: {}",
            life(name, lead)
        );
    }
}

#[test]
fn the_unexplained_life_carries_a_warning() {
    assert!(life("t15k6-steel45-90", 90.0) / 60.0 > 1.25);
    let warning = model("t15k6-steel45-90").warning.unwrap().to_string();
    assert!(warning.contains("75.6") && warning.contains("60.0"));
}

#[test]
fn built_in_models_are_found_by_name_and_in_cyrillic() {
    assert!(Model::built_in().map(|model| model.name).eq(builtin::names()));
    for name in ["VK6M-12Kh18N10T", "ВК6М-12Х18Н10Т", "вк6м 12х18н10т", "BK6M / 12X18H10T"]
    {
        assert_eq!(model(name).name, "vk6m-12kh18n10t");
    }
}

#[test]
fn a_bad_term_is_named_with_its_line() {
    let text = include_str!("data/vk6m-12kh18n10t-90.yaml");
    for (term, problem) in
        [("sped^2", "not a term"), ("lead", "needs a range"), ("wear  speed", "twice")]
    {
        let error = Model::from_yaml(&format!("{text}    {term}: 1\n")).unwrap_err().to_string();
        let line = format!("line {}: wear.polynomial.{term}", text.lines().count() + 1);
        assert!(error.starts_with(&line) && error.contains(problem), "{error}");
    }
}

#[test]
fn two_stage_rates_match_the_reference() {
    let model = model("vk3m-efbp");
    let rows = [
        (60.0, 0.075, [0.008_876_25, 0.000_694_514, 1.5025, 0.013_336, 227.08]),
        (100.0, 0.21, [0.023_784_4, 0.003_578_85, 3.1351, 0.074_566, 29.801]),
        (125.0, 0.51, [0.042_711_9, 0.008_833_28, 4.6150, 0.197_114, 3.9802]),
    ];
    for (speed, feed, expected) in rows {
        let at = model.conditions([speed, 1.5, feed, 0.0, 1.0]);
        let ((early, progress), (steady, _)) =
            (model.outputs.rates(&at, true), model.outputs.rates(&at, false));
        let (lasts, worn) = (1.0 / progress, early / progress);
        let life = if worn > 0.17 { 0.17 / early } else { lasts + (0.17 - worn) / steady };
        for (ours, expected) in [early, steady, lasts, worn, life].into_iter().zip(expected) {
            assert!((ours / expected - 1.0).abs() < 4e-5, "{ours} against {expected}");
        }
    }
}

#[test]
fn a_run_in_that_would_never_end_is_refused() {
    let text = include_str!("data/vk3m-efbp.yaml").replace("1.376e-4", "2e-5");
    assert!(
        Model::from_yaml(&text)
            .unwrap_err()
            .to_string()
            .contains("wear.two_stage.run_in: at 125 m/min")
    );
}

#[test]
fn laws_with_inputs_held_equal_the_whole_ones() {
    use rand::{Rng, SeedableRng};
    let mut dice = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let kienzle =
        Model::find("profiles/models/catalogue.yaml", Path::new(env!("CARGO_MANIFEST_DIR")));
    for model in Model::built_in().chain([kienzle.unwrap()]) {
        for mask in 0..32 {
            let held = std::array::from_fn(|variable| mask >> variable & 1 == 1);
            let mut draw = || {
                model.nearest(
                    [280.0, 4.0, 0.5, 0.5, 1.6].map(|most| most * dice.random_range(0.2..1.0)),
                )
            };
            let start = Conditions::new(draw());
            let at = start.moved(draw(), held);
            let [short, whole] =
                [&model.outputs.holding(&start, held), &model.outputs].map(|outputs| {
                    let ((rate, progress), loads) = (outputs.rates(&at, true), outputs.loads(&at));
                    [rate, progress, loads[0], loads[1], loads[2]]
                });
            for (short, whole) in short.into_iter().zip(whole) {
                assert!(
                    (short - whole).abs() <= 1e-12 * whole.abs(),
                    "{}: {short} {whole}",
                    model.name
                );
            }
        }
    }
}
