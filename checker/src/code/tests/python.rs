use super::{check, read_files};

#[test]
fn numbers_follow_cpython() {
    check(
        "f.py",
        &[
            (
                "def f(x):\n    return x*(1/2) + 7//2 + -7 % 4 + 2**-1",
                "f real",
                "x*0.5 + 3 + 1 + 0.5",
            ),
            (
                "def f(x):\n    return x**2",
                "f",
                "!rounding is not defined",
            ),
            (
                "def f(x):\n    return -x**2*10**-3",
                "f real",
                "(-(x^2))*0x1.0624dd2f1a9fcp-10",
            ),
            (
                "def f(x, k=2):\n    return x*(0 or k)*float.fromhex('0x1.8p0')",
                "f real",
                "(x*2)*1.5",
            ),
            (
                "def f(x):\n    return 1 if 0 < x <= 2 else x",
                "f",
                "0 < x ? (2 < x ? x : 1) : x",
            ),
            ("def f(x):\n    return x*(1 & 3 ^ 2)", "f", "!not supported"),
            (
                "def f(x):\n    c = [1/k for k in range(1, 3)]\n    c.append(4)\n    c[0] = 3\n    return sum(a*x for a in c[::-2])",
                "f real",
                "4*x + 3*x",
            ),
            (
                "def make(c):\n    return lambda t: t*c\ndef f(x):\n    return make(2)(t=x)",
                "f real",
                "x*2",
            ),
        ],
    );
}

#[test]
fn numpy_and_pytorch_keep_their_types() {
    check(
        "f.py",
        &[
            (
                "import numpy as np\ndef f(x):\n    return np.float32(x)*0.1",
                "f",
                "binary32(binary32(x)*0x1.99999ap-4)",
            ),
            (
                "import numpy as np\nC = np.array([0.1, 2], dtype=np.float32)\ndef f(x):\n    return np.polyval(C, x)",
                "f real",
                "0x1.99999ap-4*x + 2",
            ),
            (
                "from numpy.polynomial.polynomial import polyval\ndef f(x):\n    return polyval(x, [1, 2])",
                "f real",
                "2*x + 1",
            ),
            (
                "import numpy as np\ndef f(x):\n    return np.where((x > 0) & (x < 1), np.log(x), np.clip(x, None, 2))",
                "f real",
                "v = 2 < x ? 2 : x; 0 < x ? (x < 1 ? log(x) : v) : v",
            ),
            (
                "import torch\ndef f(x):\n    return torch.tanh(x.pow(3))",
                "f real",
                "tanh(x^3)",
            ),
            (
                "import torch\ndef f(x):\n    return torch.sqrt(x)",
                "f",
                "!PyTorch",
            ),
            (
                "import numpy as np\ndef f(x):\n    y = x\n    y *= 2\n    return x + y",
                "f",
                "!another variable",
            ),
        ],
    );
}

#[test]
fn a_name_must_have_one_meaning() {
    check(
        "f.py",
        &[
            (
                "C = 1\nC = 2\ndef f(x):\n    return x*C",
                "f",
                "!lines 1 and 2",
            ),
            (
                "C = [1, 2]\nC.reverse()\ndef f(x):\n    return x*C[0]",
                "f",
                "!2: this may change `C`",
            ),
            (
                "C = 1\nif flag:\n    C = 2\ndef f(x):\n    return x*C",
                "f",
                "!runs on import",
            ),
            (
                "C = 1\ndef g():\n    global C\n    C = 2\ndef f(x):\n    return x*C",
                "f",
                "!may change `C`",
            ),
            (
                "C = 1\ndef f(x):\n    y = C\n    C = 2\n    return x*y",
                "f",
                "!no value yet",
            ),
            (
                "from fast import *\ndef f(x):\n    return abs(x)",
                "f",
                "!not known",
            ),
            (
                "from math import *\ndef sqrt(a):\n    return a\ndef f(x):\n    return sqrt(x)*pi",
                "f real",
                "x*0x1.921fb54442d18p1",
            ),
            (
                "@njit(fastmath=True)\ndef f(x):\n    return x",
                "f",
                "!fastmath",
            ),
            (
                "def f(x):\n    a = [1]\n    b = a\n    b[0] = 2\n    return x*a[0]",
                "f",
                "!may share",
            ),
            (
                "def f(x):\n    a = b = [1]\n    b[0] = 2\n    return x*a[0]",
                "f",
                "!may share",
            ),
            (
                "class K:\n    def f(self, x):\n        return x*self.c",
                "K.f real self.c=2",
                "x*2",
            ),
        ],
    );
    let files = [
        (
            "f.py",
            "import poly\nfrom .poly import C\ndef f(x):\n    return poly.g(x)*C",
        ),
        ("poly.py", "C = 2\ndef g(x):\n    return x + C"),
    ];
    assert_eq!(read_files(&files, "f real"), "(x + 2)*2");
}
