//! C and C++.

use super::{check, read_files, table};

#[test]
fn each_operation_rounds_to_its_type() {
    check(
        "f.c",
        &[
            (
                "float f(float x) { return x*x + 1; }",
                "f",
                "binary32(binary32(x*x) + 1)",
            ),
            (
                "float f(float x) { return x*0.5; }",
                "f",
                "binary32(binary64(x*0.5))",
            ),
            (
                "double f(float x) { return x*0.1f; }",
                "f",
                "binary32(x*0x1.99999ap-4)",
            ),
            (
                "float f(float x) { return sqrt(x); }",
                "f",
                "binary32(binary64(sqrt(x)))",
            ),
            (
                "#include <tgmath.h>\nfloat f(float x) { return sqrt(x); }",
                "f",
                "binary32(sqrt(x))",
            ),
            (
                "float f(float x) { return fmaf(x, x, 2); }",
                "f",
                "binary32(x*x + 2)",
            ),
            (
                "double f(float x) { return (1 ? x : 0.0)*x; }",
                "f",
                "binary64(x*x)",
            ),
            (
                "float f(double x) { float y = x; return y*y; }",
                "f real",
                "x*x",
            ),
        ],
    );
}

#[test]
fn constants_are_folded_in_their_types() {
    check(
        "f.c",
        &[
            (
                "double f(double x) { return x*(0.1*3); }",
                "f real",
                "x*0x1.3333333333334p-2",
            ),
            (
                "double f(double x) { return x*(1.0f/3); }",
                "f real",
                "x*0x1.555556p-2",
            ),
            (
                "double f(double x) { return x + 1/2 + (2^3) + (0u - 1) + 010; }",
                "f real",
                "x + 0 + 1 + 4294967295 + 8",
            ),
            (
                "double f(double x) { return x + 65536*65536; }",
                "f real",
                "!overflows",
            ),
            (
                "double f(double x) { return x*((1 ? 1 : 2.0)/2); }",
                "f real",
                "x*0.5",
            ),
            (
                "enum { A = 3, B };\ndouble f(double x) { return x*B; }",
                "f real",
                "x*4",
            ),
            (
                "static const double c = 0.1L;\ndouble f(double x) { return x*c; }",
                "f real",
                "x*0x1.999999999999ap-4",
            ),
            (
                "double f(double x) { return x*0.1L; }",
                "f real",
                "!LDBL_MANT_DIG",
            ),
            (
                "double f(double x) { return x*0.1L; }",
                "f real LDBL_MANT_DIG=64",
                "x*0x1.999999999999999ap-4",
            ),
            (
                "double f(double x) { return x*log(2); }",
                "f real",
                "x*0x1.62e42fefa39efp-1",
            ),
            (
                "double f(double x) { return x*sqrt(2)*pow(2, -3); }",
                "f",
                "binary64(binary64(x*0x1.6a09e667f3bcdp0)*0.125)",
            ),
            (
                "static const union { unsigned u; float f; } c = {0x3fc00000};\nfloat f(float x) { return x*c.f; }",
                "f real",
                "x*1.5",
            ),
        ],
    );
}

#[test]
fn the_preprocessor_works_on_tokens() {
    check(
        "f.c",
        &[
            (
                "#define S(a) a*a\ndouble f(double x) { return S(x + 1); }",
                "f real",
                "x + 1*x + 1",
            ),
            (
                "#define D(a, b) ((a) - (b))\ndouble f(double x) { return D(x, 2); }",
                "f real",
                "x - 2",
            ),
            (
                "typedef float T;\ndouble f(double x) { return x*(T) - 0.1; }",
                "f real",
                "x*(-0x1.99999ap-4)",
            ),
            (
                "#define C(n) c##n\n#define F(v) v##f\nconst float c1 = F(2.);\ndouble f(double x) { return x*C(1); }",
                "f real",
                "x*2",
            ),
            (
                "#define x x\n#define H(...) g(__VA_ARGS__)\ndouble g(double a, double b) { return a/b; }\ndouble f(double x) { return H(x, 3); }",
                "f real",
                "x/3",
            ),
            (
                "double f(double x) {\n# if UNKNOWN || -1 < 0u\nreturn 1;\n#elif defined N\nreturn x*N;\n#else\nreturn x;\n#endif\n}",
                "f real",
                "x",
            ),
            (
                "#define N 1\ndouble f(double x) { return x*N; }",
                "f real N=5",
                "x*5",
            ),
            (
                "double f(double x) { // \\\nx = 1;\nreturn x; }",
                "f real",
                "x",
            ),
            (
                "#include <math.h>\n#ifndef M_PI\n#define M_PI 3\n#endif\ndouble f(double x) { return x*M_PI; }",
                "f real",
                "x*0x1.921fb54442d18p1",
            ),
            (
                "#ifndef A\n#error no\n#endif\ndouble f(double x) { return x; }",
                "f",
                "!2: the preprocessor reaches",
            ),
            (
                "#if __BYTE_ORDER != 1234\n#error no\n#endif\nextern hidden const struct s { int a; } t;\ndouble f(double x) { return x; }",
                "f",
                "x",
            ),
            (
                "double f(double x) {\n#include \"more.h\"\nreturn x; }",
                "f",
                "!2: this file is included",
            ),
            (
                "#pragma GCC optimize(\"fast-math\")\ndouble f(double x) { return x; }",
                "f",
                "!changes what the code means",
            ),
            (
                "static ALWAYS_INLINE __attribute__((const)) double f(double x) { return x; }",
                "f",
                "x",
            ),
            (
                "typedef float v __attribute__((vector_size(16)));\nv f(v x) { return x; }",
                "f",
                "!syntax",
            ),
        ],
    );
}

#[test]
fn control_flow_is_unrolled_or_becomes_branches() {
    check(
        "f.c",
        &[
            (
                "double f(double x) { if (x < 0) x = -x; return x*x; }",
                "f real",
                "x_2 = -x; x_3 = x < 0 ? x_2 : x; x_3*x_3",
            ),
            (
                "double f(double x) { if (x <= 1) return 1; return x; }",
                "f real",
                "1 < x ? x : 1",
            ),
            (
                "const double c[] = {2, 3};\ndouble f(double x) { int i = x > 1; return x*c[i]; }",
                "f real",
                "1 < x ? x*3 : x*2",
            ),
            (
                "double f(double x) { double r = 1; for (int i = 0; i < 9; i++) { if (i == 2) break; r *= x; } return r; }",
                "f real",
                "r = 1*x; r*x",
            ),
            (
                "double f(double x, int k) { switch (k) { case 1: x += 1; case 2: x += 2; break; default: x = 0; } return x; }",
                "f real k=1",
                "x_2 = x + 1; x_2 + 2",
            ),
            (
                "double f(double x) { if (x > 1) goto out; x = 2; out: return x; }",
                "f real",
                "1 < x ? x : 2",
            ),
            (
                "void g(double *y, double a) { *y = a*a; }\ndouble f(double x) { double y; g(&y, x); return y; }",
                "f real",
                "x*x",
            ),
            (
                "double g(const double c[]) { c++; return *c; }\ndouble f(double x) { double c[] = {1, 2}; return x*g(c); }",
                "f real",
                "x*2",
            ),
            (
                "double g(a, c) double a; double c[]; { return a*c[1]; }\nstatic double P[] = {1, 2};\ndouble f(double x) { return g(x, P); }",
                "f real",
                "x*2",
            ),
            (
                "double f(double x) { double y = 1; { double y = 2; x += y; } return x*y; }",
                "f real",
                "x_2 = x + 2; x_2*1",
            ),
            (
                "double f(double x) { if (x < 0) return -f(-x); return x; }",
                "f",
                "x_2 = -x; x < 0 ? -x_2 : x",
            ),
            (
                "double f(double x) { if (x != x || isinf(x)) return 0; return x; }",
                "f",
                "x",
            ),
        ],
    );
}

#[test]
fn what_is_not_understood_is_refused_or_undefined() {
    check(
        "f.c",
        &[
            (
                "double f(double x) {\nSCALE(x);\nreturn x; }",
                "f",
                "!2: `SCALE` is not known",
            ),
            (
                "double f(double x) {\nSCALE_X\ndouble y = x; return y; }",
                "f",
                "!syntax",
            ),
            (
                "double f(double x, int *p) { return p ? x : 0; }",
                "f",
                "!not supported",
            ),
            (
                "double f(double x) { double y = SCALE(x); return x; }",
                "f",
                "!`SCALE` is not known",
            ),
            (
                "double f(double x) { if (x > 9) { SCALE(x); } return x; }",
                "f",
                "9 < x ? undefined : x",
            ),
            (
                "double f(double x) { if (x > 9) return floor(x); return x; }",
                "f",
                "9 < x ? undefined : x",
            ),
            (
                "double f(double x) { return exp(x); }",
                "f",
                "!arithmetic = \"real\"",
            ),
            ("double f(double x) { return exp(x); }", "f real", "exp(x)"),
            (
                "double f(double x) { while (x > 1) x /= 2; return x; }",
                "f",
                "!depends on x",
            ),
            (
                "float f(float x) { *(int *)&x &= 1; return x; }",
                "f",
                "!bits",
            ),
            (
                "float f(float x) { union { float f; int i; } u = {x}; if (u.i < 0) return 0; return x; }",
                "f",
                "!bits",
            ),
            ("double f(double x) { return abs(x); }", "f", "!integers"),
            (
                "double f(double x) { int i = 1; return x*(i++ + i); }",
                "f",
                "!order",
            ),
            (
                "double c = 1;\nvoid g(void) { c = 2; }\ndouble f(double x) { return c*x; }",
                "f",
                "!2: this may change `c`",
            ),
            (
                "double c[2];\ndouble d[] = {1};\nvoid g(double *p) { p[0] = 2; }\nvoid h(void) { g(d); }\ndouble f(double x) { return d[0]*x; }",
                "f",
                "!may change `d`",
            ),
            (
                "double f(double x) { static double s = 0; s += x; return s; }",
                "f",
                "!keeps its value",
            ),
            (
                "const double c[] = {1};\ndouble f(double x) { return x*c[1]; }",
                "f",
                "!outside its array",
            ),
            (
                "double f(double x) { double y; return x + y; }",
                "f",
                "!`y` has no value",
            ),
            (
                "double f(double x, double y) { return x + y; }",
                "f",
                "!give it one by `with`",
            ),
            (
                "double f(double x) { return x; }",
                "f y=0",
                "!`with`: `y` is no parameter",
            ),
            ("double f(double x) { return x; }", "g", "!there are `f`"),
            (
                "double f(double x) { return copysign(1, -x); }",
                "f",
                "v = -x; v < 0 ? -1 : (0 < v ? 1 : undefined)",
            ),
        ],
    );
}

#[test]
fn cpp_has_namespaces_templates_and_overloads() {
    check(
        "f.cpp",
        &[
            (
                "namespace a { constexpr double c = 2; namespace b { double f(double x) { return x*c; } } }\nconst double c = 3;",
                "a::b::f real",
                "x*2",
            ),
            (
                "const double c = 1;\nnamespace a { double f(double x) { return x*c; } const double c = 2; }",
                "f real",
                "x*1",
            ),
            (
                "namespace a { const int c = 2; }\ndouble f(double x) { using namespace a; return x*c; }",
                "f real",
                "x*2",
            ),
            (
                "float g(float a) { return a + 1; }\ndouble g(double a) { return a + 2; }\nfloat f(float x) { return g(x) * g(x*1.0); }",
                "f real",
                "a = x*1; (x + 1)*(a + 2)",
            ),
            (
                "float g(float);\ndouble g(double a) { return a; }\nfloat f(float x) { return g(x); }",
                "f",
                "!not clear which",
            ),
            (
                "float f(float x) { return 1; }\ndouble f(double x) { return 2; }",
                "f",
                "!lines 1 and 2",
            ),
            (
                "float f(float x) { return 1; }\ndouble f(double x) { return 2; }",
                "f@2",
                "2",
            ),
            (
                "template <typename T> T f(T x) { return x*T(0.1); }",
                "f T=float",
                "binary32(x*0x1.99999ap-4)",
            ),
            (
                "template <typename T> T f(T x) { return x; }",
                "f",
                "!`T` has no value",
            ),
            (
                "template <class T, int N> T p(T x, const T (&c)[N]) { T r = c[N - 1]; for (int i = N - 2; i >= 0; --i) r = r*x + c[i]; return r; }\nfloat f(float x) { static constexpr float c[] = {1, 2}; return p(x, c); }",
                "f real",
                "2*x + 1",
            ),
            (
                "#include <array>\nconstexpr std::array<double, 2> c{{3, 4}};\ndouble f(double x) { auto r = 0.0; for (auto k : c) r = std::fma(r, x, k); return r; }",
                "f real",
                "r = 0*x + 3; r*x + 4",
            ),
            (
                "struct K { static constexpr float c = 2; static float f(float x) { return x*c; } };",
                "K::f",
                "binary32(x*2)",
            ),
            (
                "void g(double &a) { a = 2; }\ndouble f(double x) { double y = 1; g(y); return x*y; }",
                "f real",
                "x*2",
            ),
            (
                "double f(double x) { double y = 1; double z = g(y); return x*y; }",
                "f real",
                "!`g` is not known",
            ),
            (
                "double f(double x) { double k = 1; auto g = [=](double a) { return a*k; }; k = 2; return g(x); }",
                "f real",
                "x*1",
            ),
            (
                "double f(double x) { double k = 1; auto g = [&](double a) { return a*k; }; k = 2; return g(x); }",
                "f real",
                "x*2",
            ),
            (
                "float f(float x) { float const y(x * x), z(y); return z; }",
                "f real",
                "x*x",
            ),
            (
                "const int c = 1;\nstruct K { static const int c = 2; double f(double); };\ndouble K::f(double x) { using std::abs; return x*c; }",
                "K::f real",
                "x*2",
            ),
            (
                "struct K { double sqrt(double); double f(double x) { return sqrt(x); } };",
                "K::f",
                "!not defined",
            ),
            (
                "double f(double x) { double c[] = {1}; for (auto &k : c) k = 2; return x*c[0]; }",
                "f",
                "!is a constant",
            ),
            (
                "float f(float x) { return std::sqrt(x); }",
                "f",
                "binary32(sqrt(x))",
            ),
            ("float f(float x) { return sqrt(x); }", "f", "!std::sqrt"),
            (
                "float f(float x) { using std::sqrt; return sqrt(x); }",
                "f",
                "binary32(sqrt(x))",
            ),
            (
                "float f(float x) { return std::clamp(x, 0.f, 1.f)*std::numbers::pi_v<float>; }",
                "f real",
                "v = x < 0 ? 0 : x; (1 < v ? 1 : v)*0x1.921fb6p1",
            ),
            (
                "double f(double x) { if (x < 1 && x > -2) return 0; return x; }",
                "f real",
                "x < 1 ? (-2 < x ? 0 : x) : x",
            ),
            (
                "double p(double, double a) { return a; }\ntemplate <class... C> double p(double x, double a, C... c) { return a + x*p(x, c...); }\ndouble f(double x) { return p(x, 1., 2., 3.); }",
                "f real",
                "1 + x*(2 + x*3)",
            ),
        ],
    );
}

const HEADER: &str =
    "#define ORDER 2\nextern const struct data { float scale; double poly[ORDER]; } table;";
const DATA: &str = "#include \"data.h\"\nconst struct data table = {\n.scale = 0.1,\n.poly = {\n#if ORDER == 2\n0x1.8p0, 2\n#endif\n}};";

#[test]
fn listed_files_share_headers_and_definitions() {
    let user = "#include \"data.h\"\n#define P table.poly\ndouble f(double x) { return P[0] + x*table.scale; }";
    let files = [("f.c", user), ("data.c", DATA), ("data.h", HEADER)];
    assert_eq!(read_files(&files, "f real"), "1.5 + x*0x1.99999ap-4");
    assert!(read_files(&[files[0], files[2]], "f real").contains("add the file that defines it"));
    let own = [
        (
            "f.c",
            "static const double c = 1;\ndouble g(double);\ndouble f(double x) { return c*g(x); }",
        ),
        (
            "g.c",
            "static const double c = 2;\ndouble g(double x) { return c + x; }",
        ),
    ];
    assert_eq!(read_files(&own, "f real"), "1*(2 + x)");
}

#[test]
fn tables_are_found_by_their_path() {
    assert_eq!(
        table(&[("data.c", DATA), ("data.h", HEADER)], "table.poly"),
        "1.5 2"
    );
    assert_eq!(
        table(&[("data.c", &DATA.replace("ORDER ==", ""))], "table.poly"),
        "1.5 2"
    );
    assert!(table(&[("data.c", DATA)], "table.poly").contains("is empty"));
    assert!(table(&[("data.c", DATA)], "table.scale").contains("add the header"));
    let rows = "const float t[2][3] = {{1, 2}, {[2] = 0.1}};\nconst double a = 1, b = 2;\ndouble f(double x) {\nstatic const double c[] = {7, 8}; return x; }";
    assert_eq!(table(&[("t.c", rows)], "t[1]"), "0 0 0x1.99999ap-4");
    assert_eq!(table(&[("t.c", rows)], "a,b,c"), "1 2 7 8");
    assert!(table(&[("t.c", rows)], "t").contains("not a flat list"));
}
