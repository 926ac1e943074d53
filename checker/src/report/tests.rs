//! The parts that have a right answer of their own. tests/src/report.rs reads whole plots.

use super::axis::Axis;
use super::label::{approximate, spell, with_power_of_two};
use super::outline::Outline;
use crate::numeric::Interval;

fn dyadic(mantissa: i128, exp: i64) -> Interval {
    Interval::dyadic(mantissa, exp, 2_000)
}

fn labels(from: &Interval, to: &Interval) -> (String, String) {
    let ticks = Axis::new(from, to).ticks("x", 'a');
    let labels: Vec<_> = ticks.marks.into_iter().map(|(_, label)| label).collect();
    (labels.join(" "), ticks.title)
}

#[test]
fn everyday_numbers_have_no_exponent() {
    let cases = [(0, 7), (1200, 0), (-15, -1), (25, -5), (25, -6), (1, 6)];
    let spelt = cases.map(|(digits, exponent)| spell(&digits.into(), exponent));
    assert_eq!(spelt, ["0", "1200", "-1.5", "0.00025", "2.5e-5", "1e6"]);
}

#[test]
fn decimals_reach_far_outside_floating_point() {
    let tiny = dyadic(-1, -1200);
    assert_eq!(with_power_of_two(&tiny, 4), "-5.808e-362 (-2^-1200)");
    assert_eq!(approximate(&dyadic(1, 1 << 30), 3), "4.2e323228496");
}

#[test]
fn ticks_are_round() {
    let (ticks, title) = labels(&dyadic(-1, -3), &dyadic(1, -3));
    assert_eq!((&*ticks, &*title), ("-0.1 -0.05 0 0.05 0.1", "x"));
}

#[test]
fn ticks_far_from_zero_count_from_a_round_origin() {
    let (centre, radius) = (dyadic(-(10i128.pow(22)), 0), dyadic(1, -10));
    let (ticks, title) = labels(&(&centre - &radius), &(&centre + &radius));
    assert_eq!((&*ticks, &*title), ("-0.0005 0 0.0005", "x + 1e22"));
}

#[test]
fn an_origin_with_too_many_digits_gets_a_letter() {
    let start = dyadic(1, 0).over(3).middle();
    let (ticks, title) = labels(&start, &(&start + &dyadic(1, -300)));
    assert_eq!(ticks, "0 1e-91 2e-91 3e-91 4e-91");
    assert_eq!(title, "x − a, where a ≈ 0.333333333333");
}

#[test]
fn a_path_keeps_spikes_and_gaps_and_drops_straight_stretches() {
    let flat = |x: f64| Some((x, 50.0));
    let spike = Some((20.0, 5.0));
    let points = [
        flat(0.0),
        flat(10.0),
        flat(20.0),
        spike,
        flat(20.0),
        None,
        flat(40.0),
        flat(50.0),
    ];
    let line = "M0.0 50.0 20.0 50.0 20.0 5.0 20.0 50.0M40.0 50.0 50.0 50.0";
    assert_eq!(Outline::of(&points).line, line);
}
