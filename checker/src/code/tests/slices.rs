//! The keys `input`, `result` and `with`.

use super::{check, kernel, sources};

const REDUCED: &str = "float f(float x) {
    float r, p, c = 2;
    int k = BITS(x);
    if (k > 100) return 0;
    MYSTERY(x);
    r = x - k;
    p = 1;
    p = p + c*r;
    return scale(p, k);
}";

const FORKED: &str = "float f(float x) {
    float z, w;
    if (bits(x) < 5) {
        z = x*x;
        w = z + 1;
        return w;
    }
    z = 1 - x;
    w = z + 2;
    return w*bits(x);
}";

#[test]
fn a_slice_ignores_what_comes_before_and_after_it() {
    check(
        "f.c",
        &[
            (REDUCED, "f real input=r result=p", "1 + 2*x"),
            (REDUCED, "f real input=r result=p@7", "1"),
            (REDUCED, "f real input=r", "!9: `scale` is not known"),
            (REDUCED, "f real result=p", "!5: `MYSTERY`"),
            (REDUCED, "f real input=q", "!never assigns `q`"),
            (REDUCED, "f real input=r@2", "!only on line 6"),
            (REDUCED, "f real input=k", "!no floating-point number"),
            (FORKED, "f real input=z", "!lines 4 and 8"),
            (FORKED, "f real result=w", "!lines 5 and 9"),
            (
                "double f(double x) { double r; if (bits(x)) r = x; else { r = x - 1; } return r*r; }",
                "f real input=r",
                "x*x",
            ),
            (
                "double f(double x) { double r = x, y = 0;\nif (bits(x)) { r = x - 1; y = r; } return r + y; }",
                "f real input=r",
                "!lines 1 and 2",
            ),
            (FORKED, "f real input=z@4", "x + 1"),
            (FORKED, "f real result=w@9", "z = 1 - x; z + 2"),
            (
                "void f(int n, float *a) { for (int i = 0; i < n; i++) { float v = a[i]; a[i] = v*v; } }",
                "f input=v result=a[i]",
                "binary32(x*x)",
            ),
            (
                "void f(double x, double *s, double *c) { *s = x; *c = 1 - x; }",
                "f real result=*c",
                "1 - x",
            ),
        ],
    );
}

#[test]
fn nothing_that_depends_on_x_is_dropped() {
    check(
        "f.c",
        &[
            (
                "double f(double x) { double r = x - 1; return r + x; }",
                "f input=r",
                "!depends on `x`",
            ),
            (
                "double f(double x) { double k = 0; if (x > 1) k = 1; double r = x - k; return r + k; }",
                "f input=r",
                "!depends on `x`",
            ),
            (
                "double f(double x) { double k = 0; BUMP(k); double r = x; return r + k; }",
                "f input=r",
                "!BUMP",
            ),
            (
                "double f(double x) { if (x > 1) return 0; double p = x*x; return p; }",
                "f real result=p",
                "p = x*x; 1 < x ? undefined : p",
            ),
            (
                "double f(double x, double y) { y += x; return y; }",
                "f real y=1",
                "1 + x",
            ),
        ],
    );
}

#[test]
fn with_gives_a_value_the_type_of_its_variable() {
    check(
        "f.c",
        &[
            (
                "const float c = 1;\ndouble f(double x) { return x*c; }",
                "f real c=0.1",
                "x*0x1.99999ap-4",
            ),
            (
                "double f(double x) { int e; double m = frexp(x, &e); return x*e; }",
                "f real e=3",
                "x*3",
            ),
            (
                "double f(double x, int k) { return x*k; }",
                "f real k=0.5",
                "!is an integer",
            ),
            (
                "double f(double x, const float *c) { return x*c[1]; }",
                "f real c={1,2}",
                "x*2",
            ),
            (
                "real f(real x) { return x*x; }",
                "f real=float",
                "binary32(x*x)",
            ),
            ("double f(double x) { return x; }", "f x=1", "!stands for x"),
        ],
    );
}

#[test]
fn each_undefined_has_its_reason() {
    let text =
        "double f(double x) {\nif (x < 0) return a(x);\nif (x > 1) return b(x);\nreturn x; }";
    let kernel = kernel(sources(&[("f.c", text)]), "f").unwrap();
    assert_eq!(
        kernel.program.to_string(),
        "x < 0 ? undefined : (1 < x ? undefined : x)"
    );
    let names: Vec<&str> = kernel
        .unread
        .iter()
        .map(|reason| &reason.cause[..3])
        .collect();
    assert_eq!(names, ["`a`", "`b`"]);
}
