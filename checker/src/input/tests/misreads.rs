//! Text that a compiler, a page or TOML would take in another way than a plain formula.

use super::{approximation, assert_formulas, assert_refused, file_with, only, read};

#[test]
fn constants_are_folded_in_their_types() {
    assert_formulas(&[
        ("double c = 0.1*3; c*x", "double(double(0.1)*3)*x"),
        ("double c = 1.0/3.0; c*x", "double(1.0/3.0)*x"),
        ("double c = M_PI/2 + 0.1*0; c*x", "double(pi/2 + 0.1*0)*x"),
        ("[0.3, 0.1 as f32]", "[single(0.3), single(0.1)]"),
        ("let c = [1f32, 0.3]; c[1]*x", "single(0.3)*x"),
        ("1.0f/3.0f*x", "single(single(1.0)/single(3.0))*x"),
        ("1.0f/3*x + 0.1", "single(single(1.0)/3)*x + double(0.1)"),
        ("double c = 1.0f/3; c*x", "single(single(1.0)/3)*x"),
        ("fmaf(x, 0.1, 0.5)", "x*single(0.1) + 0.5"),
        ("(double)x*M_PI + 0.1", "x*double(pi) + double(0.1)"),
        ("x*(std::f32::consts::PI as f64)", "x*double(single(pi))"),
        ("x*f32::consts::PI + 0.1", "x*single(pi) + single(0.1)"),
        ("[0f32, 0.1, 0.5]", "[single(0), single(0.1), 0.5]"),
        ("x as f64 * 0.1", "x*double(0.1)"),
        ("1.0d0 + 0.1*x", "double(1.0) + single(0.1)*x"),
        ("Float32(1)/3*x", "single(single(1)/3)*x"),
        ("np.float32(1)/3.0*x", "single(single(1)/3.0)*x"),
        ("float c = 1; c = 0.1; c*x", "single(double(0.1))*x"),
        ("auto c = 1.f; c = 0.1; c*x", "single(0.1)*x"),
        ("let c = 1f32; let c = 0.1f64; c*x", "double(0.1)*x"),
        (
            "(float)1.00000005960464477539063*x",
            "single(double(1.00000005960464477539063))*x",
        ),
        ("(1.0 + x) as f32", "1.0 + x"),
        ("return 4/2*x;", "4/2*x"),
        ("x/(1 << 14)", "x/2^14"),
    ]);
}

#[test]
fn formulas_that_no_compiler_takes_stay_exact() {
    assert_formulas(&[
        ("0.1f*x^2 + 0.1", "single(0.1)*x^2 + 0.1"),
        ("0.5f*2^-3*x", "single(0.5)*2^-3*x"),
        ("np.tanh(0.1*x^3)", "tanh(0.1*x^3)"),
        ("single(1)/3*x", "(single(1)/3)*x"),
        ("z = x--1; z", "x - -1"),
        ("x*10-4 + 2-3*x + x^2-1", "x*10 - 4 + 2 - 3*x + x^2 - 1"),
        ("# if x is small\n# define the sum\n# else use more\nx", "x"),
        ("#include <math.h>\n# [Hart 1968]\nx", "x"),
        ("[#[allow(unused)] 1.0,\n 2.0]", "[1.0, 2.0]"),
        ("z = x^2; return 1/6*z;", "1/6*x^2"),
        ("x**2 // the square\n + 1 # if needed", "x^2 + 1"),
        ("z = x\np = 1\n  -z/2", "1 - x/2"),
        ("0.166_666_4", "0.1666664"),
    ]);
    let claim = read(file_with(
        "function = 'fabs(x - 1/2)'\ninterval = '[2^-9, M_PI]'",
    ));
    assert!(claim.starts_with("abs(x - 1/2) |") && claim.contains("2^(-9) to pi"));
}

#[test]
fn code_that_is_not_understood_is_refused() {
    let cases = [
        ("[1,\n # if 0\n 2,\n 3]", "preprocessor"),
        ("[1,\n #\t/**/ifdef A\n 2]", "preprocessor"),
        ("[1,\n #include \"more.inc\"\n 2]", "preprocessor"),
        ("[1,\n # define pi 3\n pi]", "preprocessor"),
        ("[1,\n # [ cfg(test) ]\n 2]", "attribute"),
        ("[1, // one \\\n 2]", "part of this comment"),
        ("0.5f*x*(2^3)", "exclusive or"),
        ("np.sin(x)*(1 + 2^3)", "exclusive or"),
        ("z = x; return --z", "changes a variable"),
        ("z = x; z++ + z", "changes a variable"),
        ("(double)(1/2)*x", "integers divide"),
        ("n = 2; return 1/n*x;", "integers divide"),
        ("std::pow(x, 1/3)", "integers divide"),
        ("{1, 1/2};", "integers divide"),
        ("1.0d0*x**(1/2)", "integers divide"),
        ("1.0d0*x*2**(-1)", "integer in Fortran"),
        ("x**2*1//2", "a division in Python"),
        ("n = 7 // 2  # half of it\nn*x", "a division in Python"),
        ("0.5f*x*(65536*65536)", "does not fit"),
        ("0.5f*x*-0x80000000", "does not fit"),
        ("1f0*x*10^20", "does not fit"),
        ("x*(1 << 2 + 1)", "how tightly"),
        ("ldexp(x, 1/2)", "a whole number"),
        ("x << 2", "only an integer"),
        ("x >> 2", "low bits"),
        ("{1.0f, 0.1}", "does not show"),
        ("(0.1 + x) as f32", "does not show"),
        ("1.0L/3.0L*x", "does not show"),
        ("sqrt(2.0f)*x", "does not show"),
        ("x*0.1f32.powi(3)", "depends on the library"),
        ("0.5_8*x", "Fortran"),
        ("1e-3_8*x", "Fortran"),
        ("1.1_2*x.powi(2)", "binary in Sollya"),
        ("np.polyval(x, [1, 2])", "the list first"),
        (
            "np.polynomial.polynomial.polyval([1, 2], x)",
            "then the list",
        ),
        ("fast::exp(x)", "belongs to `fast`"),
        ("f16::consts::PI*x", "belongs to `f16`"),
        ("0.5f*x*X", "second variable"),
        ("p = 1\np = p*x + 1\n-p", "stand alone"),
    ];
    assert_refused(approximation, cases);
}

#[test]
fn a_power_that_lost_its_superscript_is_refused() {
    let bounds = [
        "10-4",
        "10 − 4",
        "2-53",
        "2−33.2",
        "1.15 × 10−9",
        "1.15*10 - 9",
        "3·2–24",
        "1.5 × 103",
        "5.10-4",
        "3*e-5",
        "10(-4)",
        "10−4/2",
        "1.15E10-9",
        "[-10-4, 1]",
    ];
    let others = ["[1, 1.5*10-3]", "1 + 2.5 × 10−3*x", "x*(1 - 2-24)"];
    let bounds = bounds.map(|bound| format!("bound = '{bound}'"));
    let others = others.map(|text| format!("approximation = '{text}'"));
    let cases = bounds.into_iter().chain(others);
    read(file_with("bound = '(pi/2 - 1)*(pi/2-1)*(pi*2 - 6)'"));
    assert_refused(
        |lines: String| only(file_with(&lines)),
        cases.map(|lines| (lines, "lost its superscript")),
    );
    read(file_with(
        "bound = '2 - 2^-52'\ninterval = ['10 - 1', '2-0.5']",
    ));
}

#[test]
fn toml_is_not_read_against_its_own_rules() {
    let cases = [
        ("bound = 1.1_2", "decimal in TOML"),
        ("bound = 2024-10-12", "a date"),
        ("interval = 10:20:30", "a time"),
        ("coefficients = [1,\n#if A\n2,\n#endif\n]", "preprocessor"),
        ("coefficients = [1,\n#[cfg(a)]\n2]", "attribute"),
    ];
    assert_refused(|lines| only(file_with(lines)), cases);
    assert!(read(file_with("coefficients = [1f32, 0.1]")).contains("x*single(0.1)"));
}

#[test]
fn advice_keeps_the_meaning() {
    let unsupported = [
        "tgammaf(x)",
        "j0(x)",
        "scipy.special.erfinv(x)",
        "lambertw(x)",
    ];
    assert_refused(
        approximation,
        unsupported.map(|text| (text, "is not supported")),
    );
    let texts = [
        "sinc(x)",
        "asind(x)",
        "log3(x)",
        "erfcx(x)",
        "exp2m1(x)",
        "cosc(x)",
        "0.1f16",
    ];
    for text in texts {
        let message = approximation(text).unwrap_err().to_string();
        assert!(
            !message.contains("did you mean") && !message.contains("drop"),
            "{message}"
        );
    }
    let message = only(file_with("round = 'binary128'"))
        .unwrap_err()
        .to_string();
    assert!(!message.contains("did you mean"), "{message}");
}

#[test]
fn code_that_looks_like_a_formula_is_refused() {
    assert_refused(
        approximation,
        [
            ("vec![1.0; 2]", "repeats"),
            ("[0.5f32; 2]", "repeats"),
            ("jnp.array([0.1, 1])", "JAX"),
            ("copysign(x, -0.0)", "may be -0"),
            ("(-0.0f64).signum()*x", "may be -0"),
            ("--x;", "changes a variable"),
            ("c := 2^3\nreturn c*x", "exclusive or"),
        ],
    );
    assert_refused(
        |lines| only(file_with(lines)),
        [
            ("bound = '10-4.5'", "superscript"),
            (
                "approximation = '0.25f*x + 0.5*x'\narithmetic = 'binary32'",
                "other than binary32",
            ),
            (
                "approximation = '(float)x*(float)x'\narithmetic = 'binary64'",
                "other than binary64",
            ),
            (
                "approximation = 'fmaf(x, x, x)'\narithmetic = 'binary64'",
                "other than binary64",
            ),
        ],
    );
}
