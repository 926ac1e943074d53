//! `pappus show`.

use serde_json::Value;

use crate::desk::*;

/// The error peaks inside the interval, so the proof needs a Sturm sequence.
const CHORD: &str = "function = \"exp(x)\"\napproximation = \"1 + 1.718*x\"\ninterval = [0, 1]\n";

fn desk_with_an_enclosure() -> Desk {
    let desk = Desk::new();
    desk.write("a.toml", CHORD).expect(0, "bound a.toml");
    desk
}

fn integer(value: &Value) -> f64 {
    value.as_str().unwrap().parse().unwrap()
}

fn number(value: &Value) -> f64 {
    let scale = value["exponent"].as_f64().unwrap().exp2();
    integer(&value["numerator"]) / integer(&value["denominator"]) * scale
}

#[test]
fn the_summary_comes_first_and_detail_on_request() {
    let desk = desk_with_an_enclosure();
    let summary = desk.expect(0, "show a.trace").stdout;
    let detail = desk.expect(0, "show -v a.trace").stdout;
    assert!(summary.starts_with("bounded: a.trace\n") && detail.starts_with(&summary));
    for object in [
        "Taylor polynomial",
        "remainder",
        "variations",
        "zeros of h'",
    ] {
        assert_mentions(&detail, object);
        assert!(!summary.contains(object));
    }
    assert_mentions(
        &desk.expect(0, "show --piece 1 a.trace").stdout,
        "piece 1: 0 <= x",
    );
    assert_mentions(
        &desk.expect(2, "show --piece 0 a.trace").stderr,
        "no piece 0",
    );
}

#[test]
fn the_json_holds_the_error_polynomial_and_its_zeros() {
    let shown = &desk_with_an_enclosure().rows(0, "show a.trace")[0];
    assert_eq!(shown["interval"], serde_json::json!(["0", "1"]));
    let mut peaks = Vec::new();
    for piece in shown["pieces"].as_array().unwrap() {
        let (start, end) = (number(&piece["start"]), number(&piece["end"]));
        let x_at = |s: f64| start + (end - start) * (s + 1.0) / 2.0;
        let coefficients = piece["error"]["coefficients"].as_array().unwrap();
        let sum = coefficients
            .iter()
            .rfold(0.0, |sum, c| sum * 0.5 + integer(c));
        let error = 1.0 + 1.718 * x_at(0.5) - x_at(0.5).exp();
        let distance = (sum * number(&piece["error"]["scale"]) - error).abs();
        assert!(distance <= number(&piece["deviation"]) + 1e-14);
        for zero in piece["sturm"]["zeros"].as_array().into_iter().flatten() {
            let unit = (-piece["sturm"]["grid"].as_f64().unwrap()).exp2();
            peaks.push(x_at(integer(&zero[0]) * unit));
        }
    }
    assert!(
        peaks.iter().any(|x| (x - 1.718f64.ln()).abs() < 1e-3),
        "{peaks:?}"
    );
}

#[test]
fn a_refutation_shows_its_witness() {
    let desk = Desk::new();
    desk.write("a.toml", false_claim())
        .expect(1, "check a.toml");
    let shown = &desk.rows(0, "show a.trace")[0];
    assert_eq!(
        (&shown["verdict"], &shown["bound"]),
        (&"refuted".into(), &"3e-4".into())
    );
    let point = shown["witness"]["point"].as_str().unwrap();
    assert_mentions(
        &desk.expect(0, "show a.trace").stdout,
        &format!("x = {point}\n"),
    );
}

#[test]
fn nothing_is_shown_of_a_trace_that_replay_refuses() {
    let desk = desk_with_an_enclosure();
    desk.write("cut.trace", &desk.read("a.trace")[..100]);
    for name in ["cut.trace", "a.toml", "absent.trace", "."] {
        let done = desk.expect(2, &format!("show {name}"));
        assert!(done.stdout.is_empty() && done.stderr.contains(name));
    }
}
