//! Code whose meaning depends on something that is easily overlooked.

use super::check;

/// Each case is a text with a function `f`, and the program or `!` and a part of the error.
#[track_caller]
fn check_real(name: &str, cases: &[(String, &str)]) {
    let cases = cases.iter().map(|(text, read)| (&**text, "f real", *read));
    check(name, &cases.collect::<Vec<_>>());
}

#[test]
fn a_table_that_other_code_may_change_is_no_constant() {
    let beside =
        |code| format!("double g[1] = {{2}};\n{code}\ndouble f(double x) {{ return x*g[0]; }}");
    let changing = [
        "void i() { double *p = g; double *q = p; q[0] = 3; }",
        "struct S { double *p; } s = {g}; void i() { *s.p = 3; }",
        "void i() { load(g); }",
        "void i() { scanf(\"%lf\", &g[0]); }",
        "void i() { for (auto &c : g) c = 3; }",
        "void i() { try { g[0] = 3; } catch (...) {} }",
        "auto i = [] { g[0] = 3; return 1; }();",
    ];
    check_real("f.cpp", &changing.map(|code| (beside(code), "!may change")));
    let reading = [
        "double i(double y) { return polevl(y, g, 0); }",
        "void i() { show(g[0]); }",
    ];
    check_real("f.cpp", &reading.map(|code| (beside(code), "x*2")));
    let go = "package p\nvar k = 1.0\nfunc init() { for _, k = range []float64{3} {} }\n\
              func f(x float64) float64 { return x*k }";
    check_real("f.go", &[(go.into(), "!may change")]);
}

#[test]
fn a_local_is_not_changed_unseen() {
    let inside = |code| {
        format!(
            "using R = double &;\ndouble &same(double &a) {{ return a; }}\n\
             struct S {{ double &a; }};\nvoid step(double *p) {{ *p += 1; }}\n\
             double f(double x) {{ double k = 2; {code} return x*k; }}"
        )
    };
    let cases = [
        ("R r = k; r = 3;", "!reference"),
        ("decltype((k)) r = k; r = 3;", "!not supported"),
        ("double &r = same(k); r = 3;", "!reference"),
        ("S s{k}; s.a = 3;", "!reference"),
        (
            "double c[] = {2}; int u = other(&c[(int)x]); k = c[0];",
            "!not known",
        ),
        ("std::cin >> k;", "!stream"),
        ("{ extern double k; x = x*k; }", "!extern"),
        ("int u = other(&k + (int)x);", "!not known"),
        ("static double c[1] = {1}; step(c); k = c[0];", "!static"),
        ("double y = x; static const double c = y; k = c;", "!static"),
        ("static double c[1] = {3}; k = *&c[0];", "x*3"),
    ];
    check_real("f.cpp", &cases.map(|(code, read)| (inside(code), read)));
}

#[test]
fn a_python_module_may_rebind_its_names() {
    let after = |code, value| format!("import math\n{code}\ndef f(x):\n    return x*{value}");
    let cases = [
        ("K = [[2]]\nfor r in K: r[0] = 3", "K[0][0]", "!may change"),
        ("K = [2]\nfor r in K: print(r)", "K[0]", "x*2"),
        ("K = [2]\nL = [K]\nL[0][0] = 3", "K[0]", "!may change"),
        ("K = 2\nglobals()['K'] = 3", "K", "!may change"),
        ("K = 2\nmatch 3:\n    case K: pass", "K", "!on import"),
        ("K = 2", "(K if 2**53 + 1 == 2.0**53 else 3)", "x*3"),
        ("math.pi = 3", "math.pi", "!may replace"),
        ("class C: K = 2\nC.K = 3", "C.K", "!may replace"),
        ("class C: K = 2\nsetattr(C, 'K', 3)", "C.K", "!may change"),
        (
            "from math import pi\nfrom fast import *",
            "pi",
            "!may replace",
        ),
        ("R = reversed([1, 2])\nS = sum(R)", "R", "!iterator"),
        (
            "def jit(g): return abs\n@jit\ndef h(y): return y",
            "h(x)",
            "!jit",
        ),
    ];
    check_real(
        "f.py",
        &cases.map(|(code, value, read)| (after(code, value), read)),
    );
}

#[test]
fn a_namesake_is_not_taken_for_the_library() {
    let beside = |own, call| {
        format!(
            "impl A for f64 {{ fn abs(self) -> f64 {{ {own} }} }}\nfn f(x: f64) -> f64 {{ {call} }}"
        )
    };
    let cases = [
        (beside("3.0*self", "f64::abs(x)"), "abs(x)"),
        (beside("3.0*self", "x.abs()"), "!both a trait"),
        (beside("f64::abs(self)", "x.abs()"), "abs(x)"),
    ];
    check_real("f.rs", &cases);
    let cpp = "namespace n { double fabs(double); double f(double x) { return fabs(x); } }";
    check_real("f.cpp", &[(cpp.into(), "!not defined")]);
}
