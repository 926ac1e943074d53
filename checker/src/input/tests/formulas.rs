use super::{approximation, assert_formulas, assert_refused};

#[test]
fn operators_bind_as_documented() {
    let cases = [
        ("1 + 2*x - 3", "(1 + 2*x) - 3"),
        ("1/2/x", "(1/2)/x"),
        ("2^3^x", "2^(3^x)"),
        ("-x^2", "-(x^2)"),
        ("-2*x", "(-2)*x"),
        ("2^-x*3", "(2^(-x))*3"),
        ("2^-x^2", "2^(-(x^2))"),
        ("1 - -x", "1 - (-x)"),
        ("+x*+2", "x*2"),
        ("[1, 0, -2, 0, 0]", "1 + x*(x*((-2) + x*(x*0)))"),
    ];
    assert_formulas(&cases);
    assert_eq!(approximation("-x^2*2^3^x").unwrap(), "(-(x^2))*2^(3^x)");
}

#[test]
fn literals_keep_their_spelling() {
    let long = "0.1000000000000000055511151231257827021181583404541015625";
    let cases = [
        ("0.10", "0.10"),
        (".5", "0.5"),
        ("5.", "5"),
        ("1.50E+03", "1.50e3"),
        ("1e-400", "1e-400"),
        (long, long),
        ("0X1.8P-3", "0x1.8p-3"),
        ("0x.8p0", "0x0.8p0"),
        ("0xff", "0xffp0"),
        ("3b-5", "0x3p-5"),
        ("17b2", "0x11p2"),
        ("1_000.000_1e1_0", "1000.0001e10"),
        ("1'000", "1000"),
        ("1e\u{2212}5", "1e-5"),
    ];
    for (written, printed) in cases {
        assert_eq!(approximation(written).unwrap(), printed);
    }
}

#[test]
fn sollya_in_each_display_mode() {
    assert_formulas(&[
        ("-1 + x^2 * (-1b-1)", "-1 + x^2*(-0x1p-1)"),
        ("x^3b-2", "x^0x3p-2"),
        ("0x1p1^(x * (-0x1p0))", "0x1p1^(x*-0x1p0)"),
        ("1_2 + x * (-1.1_2 * 2^(-1))", "0x1p0 + x*(-0x1.8p0*2^-1)"),
        ("1.00001_2 * 2^(3)", "0x1.08p0*2^3"),
        ("1.01_2", "0x1.4p0"),
        ("[|1, 3 * 2^(-2), -3|]", "[1, 3*2^-2, -3]"),
        (
            "p = exp(_x_) + D(0.1)*SG(pi);",
            "exp(x) + double(0.1)*single(pi)",
        ),
    ]);
}

#[test]
fn c() {
    assert_formulas(&[
        (
            "0.1f*x - 0x1.8p-3F + 1.f",
            "single(0.1)*x - single(0x1.8p-3) + single(1)",
        ),
        ("0.5f*f*f", "single(0.5)*x*x"),
        ("1.0f-0.5f*x", "single(1.0) - single(0.5)*x"),
        (
            "0.5L + 2UL + 0x1.0000000000000002p0L*x",
            "0.5 + 2 + 0x1.0000000000000002p0*x",
        ),
        (
            "powf(x, 2) + fabsl(x) + std::log1p(x)",
            "x^2 + abs(x) + log1p(x)",
        ),
        ("__builtin_fma(x, 2, 3) + ldexp(3, -5)", "x*2 + 3 + 3*2^-5"),
        ("M_PI_2 - M_LN2*M_2_SQRTPI", "pi/2 - log(2)*(2/sqrt(pi))"),
        (
            "(float)0.1*x + (double)-0.2",
            "single(0.1)*x + double(-0.2)",
        ),
        ("{ 1, /* x */ 0.5, // x^2\n 1/6. // 3\n };", "[1, 0.5, 1/6]"),
        (
            "static const double c[3] = {1.0, 0.1, 0x1p-3,};",
            "[1.0, double(0.1), 0x1p-3]",
        ),
        (
            "const float c[] = {0.1f, -0.1};",
            "[single(0.1), single(double(-0.1))]",
        ),
        (
            "static const double S1 = -0.1, /* first */\n S2 = 0.2;\n double z = x*x;\n return x + z*(S1 + z*S2);",
            "x + x*x*(double(-0.1) + x*x*double(0.2))",
        ),
        (
            "double c[] __attribute__((aligned(16))) = {0.1};",
            "[double(0.1)]",
        ),
        ("c = {2, 3}; p = c[1]; p = p*x + c[0]; p", "3*x + 2"),
        ("1 + \\\n x", "1 + x"),
    ]);
}

#[test]
fn rust() {
    assert_formulas(&[
        (
            "0.1_f32 + 0.2f64*x + 1f32",
            "single(0.1) + double(0.2)*x + single(1)",
        ),
        (
            "|x| x.exp_m1() + (1.0 + x).ln()*x.ln_1p()",
            "expm1(x) + log(1.0 + x)*log1p(x)",
        ),
        (
            "-x.powi(2) + 2.0.sqrt() + x.log(3.0)",
            "-x^2 + sqrt(2.0) + log(x)/log(3.0)",
        ),
        ("x.mul_add(2.0, 3.0).recip()", "1/(x*2.0 + 3.0)"),
        (
            "f64::sin(core::f64::consts::FRAC_PI_4*x) + LN_2",
            "sin(pi/4*x) + log(2)",
        ),
        ("pub const C: [f32; 2] = [1.0, 0.1];", "[1.0, single(0.1)]"),
        ("let c = &[0.1 as f32, 2.0];", "[single(0.1), 2.0]"),
        (
            "vec![f64::from_bits(0xBFC8_0000_0000_0000), f32::from_bits(0x3f000000)]",
            "[-0x1.8p-3, 0x1p-1]",
        ),
        ("hexf64!(\"-0x1.8p-3\")", "double(-0x1.8p-3)"),
    ]);
}

#[test]
fn python() {
    assert_formulas(&[
        (
            "lambda t: -t**2**-1 + np.arctan(t)*math.pi",
            "-x^2^-1 + atan(x)*pi",
        ),
        ("math.pow(x, 2) + math.e**x", "x^2 + exp(x)"),
        ("np.array([1., 0.5,  # note\n 0.25])", "[1, 0.5, 0.25]"),
        (
            "(1, Fraction(1, 3), float.fromhex('0x1.8p-3'))",
            "[1, 1/3, double(0x1.8p-3)]",
        ),
        ("np.polyval([3, 2, 1], x)", "[1, 2, 3]"),
        (
            "np.polynomial.polynomial.polyval(x, [1, 2, 3])",
            "[1, 2, 3]",
        ),
        ("z = x*x\nw: float = 0.1\nreturn z + w", "x*x + double(0.1)"),
    ]);
}

#[test]
fn julia() {
    assert_formulas(&[
        (
            "x -> 1 + 2x - 3x^2 + 2(x + 1) + 2π",
            "1 + 2*x - 3*x^2 + 2*(x + 1) + 2*pi",
        ),
        ("1 + 2u + 3u^2", "1 + 2*x + 3*x^2"),
        (
            "p(θ) = ℯ^θ + sinpi(θ) + √(θ) #= note =#",
            "exp(x) + sin(pi*x) + sqrt(x)",
        ),
        ("[1, 1//2, -1//6]", "[1, 1/2, -1/6]"),
        ("x/1//2", "x/(1/2)"),
        ("Float32[1.0, 0.1]", "[single(1.0), single(0.1)]"),
        (
            "evalpoly(x^2, (1.5f-3, 2.5f-4))",
            "single(1.5e-3) + x^2*single(2.5e-4)",
        ),
        ("0.5f0 + x*1.5f-3", "single(0.5) + x*single(1.5e-3)"),
        ("@horner(x, 1, 2, 3)", "[1, 2, 3]"),
        ("sin.(x) .* x .^ 2", "sin(x)*x^2"),
    ]);
}

#[test]
fn names_and_typography() {
    assert_formulas(&[
        ("EXP(X) \u{2212} Ln(x) × PI", "exp(x) - log(x)*pi"),
        ("_tmp12 · _tmp12", "x*x"),
        ("e^x + e", "exp(x) + exp(1)"),
        ("log(1 + e)", "log(1 + x)"),
        ("d + d", "x + x"),
        ("{1,0,2}", "[1, 0, 2]"),
        ("{1,0, 0.5}", "[1, 0, 0.5]"),
        ("[1; 2]", "[1, 2]"),
        ("pow(2,3)", "2^3"),
    ]);
}

#[test]
fn ambiguous_text_is_never_guessed() {
    let cases = [
        ("0,5*x", "decimal comma"),
        ("0,05", "decimal comma"),
        ("x*(0,5 + x)", "decimal comma"),
        ("exp(0,5)", "decimal comma"),
        ("(0,5)", "decimal comma"),
        ("{0,5, 1,25}", "decimal comma"),
        ("[0,5; 1,25]", "decimal comma"),
        ("[0.5, 1,234.5]", "decimal comma"),
        ("1/2x", "`1/(2*x)` or `(1/2)*x`"),
        ("1/-2(x + 1)", "ambiguous"),
        ("2^3x", "`a^(2*x)`"),
        ("1.0f + 1/2*x", "integers divide"),
        ("double c[] = {1, -1/(2*3)};", "integers divide"),
        ("x.powf(1/3)", "integers divide"),
        ("010*x", "octal"),
        ("0b101", "binary or octal"),
        ("x // 2", "a comment in C"),
        ("[1,\n 1 // 2\n]", "a comment in C"),
        ("[1.0 -0.5]", "sign is ambiguous"),
        ("x*(0.5f-3)", "one number in Julia"),
        ("1 + 2f", "ambiguous"),
        ("1.001_2", "binary in Sollya"),
        ("0.1L", "other than binary32"),
        ("long double c[] = {0.1}", "neither binary32"),
        ("log(x, 2)", "base last"),
        ("float(0.1)", "binary32 in C++"),
        ("c = [1, 2]; c[1]*x", "Julia counts from 1"),
        ("S = {1, 2}; C = {3, 4};", "unclear whether"),
        ("{1,\n#if FAST\n2,\n#else\n3,\n#endif\n}", "preprocessor"),
        ("alignas(16) double c[] = {0.1};", "not understood"),
        ("c::Float32 = 0.1", "not understood"),
        ("double c[3] = {1, 2};", "declared with 3 items"),
        ("float.fromhex('10')", "starts with `0x`"),
    ];
    assert_refused(approximation, cases);
}

#[test]
fn mistakes_are_named() {
    let cases = [
        ("", "found nothing"),
        ("1 +", "after `+`"),
        ("1 + * x", "found `*`"),
        ("(1 + x", "never closed"),
        ("1 + x)", "closes nothing"),
        ("(1 + x]", "expected `)`"),
        ("[]", "is empty"),
        ("[1,, 2]", "found `,`"),
        ("[1 2]", "expected a comma"),
        ("[[1, 2], 3]", "not a list"),
        ("1, 2", "goes in brackets"),
        ("2 x", "write `*`"),
        ("x(1 + x)", "write `*`"),
        ("sqtr(x)", "did you mean `sqrt`"),
        ("foo(x)", "unknown function `foo`"),
        ("sin x", "in parentheses"),
        ("sin(x, 2)", "takes 1 argument, not 2"),
        ("x + y", "second variable"),
        ("x*pii", "did you mean `pi`"),
        ("math.foo", "unknown constant"),
        ("[1, 2*x]", "coefficient must be a constant"),
        ("single(1 + x)", "rounds a constant"),
        ("[1, nan]", "not a finite number"),
        ("1e", "has no digits"),
        ("0x", "no digit follows"),
        ("0x1.8g", "not a hexadecimal"),
        ("1.5b3", "whole number"),
        ("1.2.3", "expected an operator"),
        ("x²", "with `^`"),
        ("|x| + 1", "abs("),
        ("1 /* x", "never closed"),
        ("p += 1", "only a name"),
        ("sin(x)\nz = 1", "not understood"),
        ("1; x;", "not used"),
        ("c = {1, 2}; c[2]", "has 2 items"),
        ("f64::from_bits(0x7ff0000000000000)", "finite number"),
    ];
    assert_refused(approximation, cases);
}
