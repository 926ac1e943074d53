use fastrand::Rng;

use super::{claim_from_options, entries, file_with, options};
use crate::statement::{Expr, Function, Literal, Operator};

fn random_expr(rng: &mut Rng, depth: u32) -> Expr {
    use Operator::*;
    let part = |rng: &mut Rng| random_expr(rng, depth - 1);
    match rng.u8(..if depth == 0 { 3 } else { 9 }) {
        0 => Expr::X,
        1 => Expr::Pi,
        2 => Expr::Literal(Literal {
            hexadecimal: rng.bool(),
            digits: (rng.u128(..) >> rng.u32(..128)).into(),
            point: rng.u32(..45),
            exponent: rng.i32(-400..400),
        }),
        3 => part(rng).negated(),
        4 => Expr::call(
            Function::NAMED[rng.usize(..Function::Double as usize)].0,
            part(rng),
        ),
        _ => Expr::binary(
            [Add, Sub, Mul, Div, Pow][rng.usize(..5)],
            part(rng),
            part(rng),
        ),
    }
}

#[test]
fn a_printed_expression_reads_back_as_itself() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..2_000 {
        let expr = random_expr(&mut rng, 5);
        let claim = claim_from_options(&options(&expr.to_string())).unwrap();
        assert_eq!(claim.problem.approximation, expr.into());
    }
}

#[test]
fn damaged_files_give_a_claim_or_a_one_line_message() {
    let samples = [
        file_with("approximation = '''double c[2] = {1.5f, 0x1p-3}; // note\n c[0] + x.powi(2)*-1.1_2 - 2π'''"),
        file_with("define = { t = \"1//2\\n\" }\n[[claim]]\nname = 'é'\nargument = 'evalpoly(t, (1, 2f0))'\n[[claim]]"),
        "c = <| f := Poly [1; ~2 pow 3] (Var \"x\"); (* c *) p := [inv 2]; I := [(“x”, (0, 1:real))] |>".into(),
        file_with("interval = '[-inf, 0] ∪ (1, 2]'\nbound = '(x*x)%'\nerror = 'rel'\napproximation = 'if x < 0 || !(x == 1) { min(x, 1 << 2) } else { 1 if x > 2 else x < 3 ? 4 : 5 }'"),
        file_with("arithmetic = 'f32'\nbound = '1 ulp'\napproximation = 'float z = fmaf(x, 0.1, 1.0/3); z = binary16(z)*M_PI; return z;'"),
        "POLY 1/2 -3/1 ERR 1/8 IV 0/1 1/1 ZEROS 1/2".into(),
    ];
    let symbols: Vec<char> = "()[]{}<|>,;.:=+-*/^_'\"\\#@!&?%\n\t 012bepfx\u{2212}π√“²\u{301}漢"
        .chars()
        .collect();
    let mut rng = Rng::with_seed(2);
    let (mut read, mut refused) = (0, 0);
    for _ in 0..20_000 {
        let mut text: Vec<char> = samples[rng.usize(..samples.len())].chars().collect();
        for _ in 0..rng.usize(1..4) {
            let start = rng.usize(..text.len());
            let end = text.len().min(start + rng.usize(..4));
            let inserted: Vec<char> = (0..rng.usize(..3))
                .map(|_| symbols[rng.usize(..symbols.len())])
                .collect();
            text.splice(start..end, inserted);
        }
        let found = entries(String::from_iter(text));
        assert!(!found.is_empty());
        for entry in found {
            let Err(error) = entry.claim else {
                read += 1;
                continue;
            };
            refused += 1;
            assert_eq!(error.to_string().lines().count(), 1);
            assert!(error.render(false).starts_with("error: "));
        }
    }
    assert!(
        read > 500 && refused > 500,
        "{read} read, {refused} refused"
    );
}
