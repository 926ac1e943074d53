use super::{check, table};

#[test]
fn untyped_constants_are_exact_until_they_are_used() {
    check(
        "f.go",
        &[
            (
                "package p\nfunc f(x float64) float64 { return x*(0.1*3) }",
                "f real",
                "x*0x1.3333333333333p-2",
            ),
            (
                "package p\nfunc f(x float64) float64 { c := 0.1; return x*(c*3) }",
                "f real",
                "x*0x1.3333333333334p-2",
            ),
            (
                "package p\nfunc f(x float32) float32 { return x*0.1 + 1/2 + 1.0/(1<<2) }",
                "f real",
                "x*0x1.99999ap-4 + 0 + 0.25",
            ),
            (
                "package p\nconst (\nA = iota*2\nB\n)\nfunc f(x float64) float64 { return x*B }",
                "f real",
                "x*2",
            ),
            (
                "package p\nimport m \"math\"\nfunc f(x float64) float64 { return m.Sqrt(x)*m.Pi }",
                "f",
                "binary64(binary64(sqrt(x))*0x1.921fb54442d18p1)",
            ),
            (
                "package p\nfunc f(x float64) float64 { var k uint8 = 255; k++; return x + float64(k) }",
                "f real",
                "x + 0",
            ),
            (
                "package p\nfunc f(x float32) float32 { var a float32; a, b := 0.1, x; return a*b }",
                "f real",
                "0x1.99999ap-4*x",
            ),
        ],
    );
}

#[test]
fn statements_follow_go() {
    check(
        "f.go",
        &[
            (
                "package p\nfunc g(a float64) (s, c float64) { s, c = a, 2; return }\nfunc f(x float64) float64 { u, v := g(x); u, v = v, u; return u/v }",
                "f real",
                "2/x",
            ),
            (
                "package p\nfunc f(x float64) float64 { switch { case x < 0: x = 1; fallthrough; case x > 9: x += 1 }; return x }",
                "f real",
                "x_2 = x + 1; x < 0 ? 2 : (9 < x ? x_2 : x)",
            ),
            (
                "package p\nfunc f(x float64) float64 { if x := x*2; x > 1 { return 0 }; return x }",
                "f real",
                "x_2 = x*2; 1 < x_2 ? 0 : x",
            ),
            (
                "package p\nfunc f(x float64) float64 { a := []float64{1}; b := a; b[0] = 2; return x*a[0] }",
                "f",
                "!may share",
            ),
            (
                "package p\nvar c = []float64{1}\nfunc init() { c[0] = 2 }\nfunc f(x float64) float64 { return x*c[0] }",
                "f",
                "!3: this may change `c`",
            ),
            (
                "package p\nfunc f(x float64) (y float64) { defer func() { y = 0 }(); return x }",
                "f",
                "!defer",
            ),
        ],
    );
    assert_eq!(
        table(
            &[(
                "t.go",
                "package p\ntype T struct{ a float64; c [3]float32 }\nvar t = T{c: [3]float32{1, 2: 0.1}}"
            )],
            "t.c"
        ),
        "1 0 0x1.99999ap-4"
    );
}
