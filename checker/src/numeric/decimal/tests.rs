use dashu::integer::UBig;

use super::Rounding::{Down, Up};
use super::{Decimal, Notation};
use crate::numeric::Interval;

fn both(text: &str) -> [String; 2] {
    let value = Decimal::parse(text).unwrap();
    [Down, Up].map(|rounding| {
        let short = value.shortened(3, rounding).text(Notation::Significant);
        match value.as_power_of_two(rounding) {
            Some(power) => format!("{short} ({power})"),
            None => short,
        }
    })
}

#[test]
fn notations_differ_only_in_where_the_exponent_starts() {
    let all = |digits: i32, exponent| {
        [Notation::Everyday, Notation::Significant, Notation::Label]
            .map(|notation| Decimal::new(digits.into(), exponent).text(notation))
    };
    assert_eq!(all(-125, -1), ["-12.5"; 3]);
    assert_eq!(all(0, 9), ["0"; 3]);
    assert_eq!(all(12, 2), ["1200", "1.2e3", "1200"]);
    assert_eq!(all(12, 5), ["1200000", "1.2e6", "1.2e6"]);
    assert_eq!(all(12, -5), ["1.2e-4", "1.2e-4", "0.00012"]);
}

#[test]
fn cutting_off_says_whether_it_lost_anything() {
    let shown = |n: i32, d: u32, twos| {
        let (decimal, is_exact) = Decimal::cut_off(&n.into(), &d.into(), twos, 4);
        (decimal.text(Notation::Significant), is_exact)
    };
    assert_eq!(shown(0, 1, 0), ("0".into(), true));
    assert_eq!(shown(-3, 1, -3), ("-0.375".into(), true));
    assert_eq!(shown(-2, 3, 0), ("-0.6666".into(), false));
    assert_eq!(shown(1, 1, 14), ("1.638e4".into(), false));
    assert_eq!(shown(1, 1, -10_000), ("5.012e-3011".into(), false));
}

#[test]
fn an_approximation_needs_no_huge_power_of_ten() {
    let tiny = Interval::dyadic(-1, -1_000_000_000, 64);
    assert_eq!(
        Decimal::approximate(&tiny, 3).to_string(),
        "-2.17e-301029996"
    );
}

#[test]
fn rounds_outward() {
    assert_eq!(
        both("9.996e-11"),
        ["9.99e-11 (2^-33.22)", "1e-10 (2^-33.21)"]
    );
    assert_eq!(both("0.7501"), ["0.75 (2^-0.42)", "0.751 (2^-0.41)"]);
    assert_eq!(both("0.000"), ["0", "0"]);
}

#[test]
fn tells_a_power_of_two_from_its_neighbours() {
    let zeros = "0".repeat(40);
    assert_eq!(both("0.125"), ["0.125 (2^-3.00)"; 2]);
    assert_eq!(
        both(&format!("8.{zeros}1")),
        ["8 (2^3.00)", "8.01 (2^3.01)"]
    );
    let below = format!("0.{}", "9".repeat(40));
    assert_eq!(both(&below), ["0.999 (2^-0.01)", "1 (2^0.00)"]);
}

#[test]
fn reaches_far_outside_floating_point() {
    let expected = ["1e-400000 (2^-1328771.24)", "1e-400000 (2^-1328771.23)"];
    assert_eq!(both("1e-400000"), expected);
}

#[test]
fn the_two_powers_enclose_the_value() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..300 {
        let (digits, tens) = (random.u64(1..), random.usize(0..400));
        let value = Decimal::new(digits.into(), tens as i64);
        let [down, up] = [Down, Up].map(|rounding| {
            let power = value.as_power_of_two(rounding).unwrap();
            power[2..].replace('.', "").parse::<usize>().unwrap()
        });
        let hundredth_power = (UBig::from(digits) * UBig::from(10u8).pow(tens)).pow(100);
        assert!(UBig::ONE << down <= hundredth_power && hundredth_power <= UBig::ONE << up);
        assert!(up - down <= 1);
    }
}
