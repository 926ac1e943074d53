"""The installed wheel, as a user meets it. scripts/wheel builds it and runs these."""

import _thread
import hashlib
import json
import pickle
import shutil
import signal
import subprocess
import sys
import threading
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from numpy.polynomial import Chebyshev, Legendre, Polynomial

import pappus

EXP = {"function": "exp(x)", "coefficients": [1, 1, 0.5], "interval": [0, 0.125]}
# Minutes of search, if nothing stops it.
SLOW = {"function": "erf(sin(300*x))", "approximation": "0", "interval": [0, 90], "bits": 2000}


def is_exactly(value, formula):
    keys = {"function": formula, "coefficients": [value], "interval": [0, 1]}
    return pappus.check(**keys, bound=0).verdict == "proved"


def command(name, *arguments):
    program = shutil.which(name, path=Path(sys.executable).parent)
    return subprocess.run([program, *arguments], capture_output=True, text=True)


def test_each_verdict_has_its_evidence():
    proved, refuted = pappus.check(**EXP, bound="4e-4"), pappus.check(**EXP, bound=3e-4)
    assert (proved.verdict, refuted.verdict) == ("proved", "refuted")
    assert proved and not refuted
    assert Fraction(refuted.witness) == Fraction(1, 8)
    assert pappus.replay(refuted.trace) == refuted.theorem
    assert proved.theorem.sha256 == hashlib.sha256(proved.trace).hexdigest()
    assert (proved.theorem.intervals, proved.theorem.bound) == ([("0", "0.125")], ("4e-4",))
    undefined = pappus.bound(function="log(x)", approximation="x", interval=[-1, 1])
    assert (undefined.verdict, undefined.theorem, undefined.trace) == ("error", None, None)


def test_bound_encloses_the_maximum():
    outcome = pappus.bound(bits=60, **EXP)
    assert outcome.lower <= Decimal("0.125").exp() - Decimal("1.1328125") <= outcome.upper
    assert outcome.upper - outcome.lower <= outcome.upper / 2**60


@pytest.mark.parametrize(
    ("value", "formula"),
    [
        (0.1, "3602879701896397/2^55"),
        (-5e-324, "-2^-1074"),
        (Fraction(-1, 3), "-1/3"),
        (Decimal("-1.10E-7"), "-11/10^8"),
        (10**30 + 1, "10^30 + 1"),
        (Fraction(-(2**2100), 3), "-2^2100/3"),
        (np.float32(0.1), "13421773/2^27"),
        (np.float16(0.1), "819/2^13"),
        (np.array(0.25), "1/4"),
        (np.uint64(2**64 - 1), "2^64 - 1"),
        (1 + np.finfo(np.longdouble).eps, f"1 + 2^-{np.finfo(np.longdouble).nmant}"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_numbers_are_taken_exactly(value, formula):
    assert is_exactly(value, formula)


def test_a_float_is_not_the_decimal_that_it_prints_as():
    assert not is_exactly(0.1, "1/10")


@pytest.mark.parametrize(
    ("series", "formula"),
    [
        (np.array([1, 0.1], dtype=np.float32), "1 + single(0.1)*x"),
        (np.poly1d([1, 2, 3]), "x^2 + 2*x + 3"),
        (Polynomial([1, 2, 3]), "1 + 2*x + 3*x^2"),
        (Polynomial([1, 0, 1], domain=[1, 4], window=[0, -1]), "1 + ((1 - x)/3)^2"),
        (Chebyshev([1, 0, 1]), "2*x^2"),
        (Chebyshev([0, 0, 0, 1], domain=[0, 3]), "4*(2*x/3 - 1)^3 - 3*(2*x/3 - 1)"),
    ],
    ids=lambda value: type(value).__name__,
)
@pytest.mark.parametrize("key", ["coefficients", "approximation"])
def test_a_series_keeps_its_basis_domain_and_window(series, formula, key):
    outcome = pappus.check(function=formula, interval=[0, 2], bound="1e-60", **{key: series})
    assert outcome.verdict == "proved", outcome


@pytest.mark.parametrize(
    "coefficients",
    [Legendre([1, 2]), {1, 2}, [1j], np.array([1j]), np.ma.array([1, 2], mask=[0, 1]), np.exp],
    ids=lambda value: type(value).__name__,
)
def test_what_could_be_misread_is_refused(coefficients):
    with pytest.raises(TypeError):
        pappus.bound(**EXP | {"coefficients": coefficients})


def test_bad_input_raises_with_a_caret():
    with pytest.raises(pappus.InputError, match=r"1 \+ sinn\(x\)\n.* \^\^\^\^") as raised:
        pappus.bound(**EXP | {"function": "1 + sinn(x)"})
    assert (raised.value.file, raised.value.position) == ("function", (1, 5))
    for keys in [{"coefficients": [float("nan")]}, {"function": None}, {"intervall": [0, 1]}]:
        with pytest.raises(pappus.InputError):
            pappus.bound(**EXP | keys)


def test_replay_raises_for_a_damaged_trace():
    with pytest.raises(pappus.ReplayError):
        pappus.replay(pappus.bound(**EXP).trace[:-1])


def test_a_file_gives_its_claims_and_a_report_their_source(tmp_path):
    path = tmp_path / "many.toml"
    path.write_text(
        'source = "a handbook"\nfunction = "sin(x)"\napproximation = "x"\ninterval = [0, 0.1]\n'
        'claim = [{ name = "loose", bound = 1 }, { name = "bold", bound = 1e-9 }]\n'
    )
    loose, bold = claims = pappus.read_claims(path)
    outcomes = {claim.label: claim.check() for claim in claims}
    assert loose.is_answered_by(outcomes["loose"].theorem)
    assert not bold.is_answered_by(outcomes["loose"].theorem)
    page = pappus.report(outcomes)
    assert page.index("bold") < page.index("loose") and "a handbook" in page


def test_round_off_is_refuted_at_a_float_that_numpy_confirms():
    keys = {"function": "x^2", "approximation": "x*x", "interval": [1, 1.25]}
    outcome = pappus.check(**keys, arithmetic="binary32", bound="0.4 ulp")
    x = np.float32(float.fromhex(outcome.witness))
    assert outcome.verdict == "refuted"
    assert float.fromhex(outcome.round_off.computed) == float(x * x)
    assert abs(float(x * x) - float(x) ** 2) > 0.4 * 2**-23


def test_a_source_file_is_read_with_its_own_round_off(tmp_path):
    path = tmp_path / "scale.rs"
    path.write_text("fn scale(x: f64, c: f64) -> f64 { c * x }")
    code = {"file": path, "function": "scale", "with": {"c": 0.1}}
    outcome = pappus.bound(function="double(0.1)*x", code=code, interval=[1, 1.2], error="ulp")
    assert 0.4 < outcome.lower <= outcome.upper < 0.51
    assert outcome.round_off.rounding > outcome.round_off.approximation


def test_an_interval_may_be_infinite():
    assert pappus.check(function="tanh(x)", approximation=1, interval=[2, np.inf], bound=0.04)


def test_a_notebook_shows_the_theorem_and_the_plot():
    shown = pappus.check(**EXP, bound="4e-4")._repr_html_()
    assert "|e(x)| &lt;= 4e-4" in shown and 'class="curve"' in shown


def test_outcomes_and_errors_can_cross_to_another_process():
    outcome = pappus.bound(**EXP)
    assert pickle.loads(pickle.dumps(outcome)) == outcome
    error = pappus.InputError("message", "function", (1, 5))
    assert pickle.loads(pickle.dumps(error)).position == (1, 5)


def test_another_thread_runs_during_a_search_and_ctrl_c_stops_it():
    claim = pappus.Claim(**{key: value for key, value in SLOW.items() if key != "bits"})
    # A shell starts its background jobs with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.2, _thread.interrupt_main).start()
        claim.bound(SLOW["bits"])


def test_a_timeout_leaves_the_claim_undecided():
    assert pappus.bound(**EXP, timeout=1e-9).verdict == "undecided"


def test_both_commands_are_installed_and_agree_with_the_module(tmp_path):
    keys = {"function": "exp(x)", "approximation": "1 + x", "interval": "[0, 1]", "bound": "0.7"}
    flags = [f"--{key}={value}" for key, value in keys.items()]
    checked = command("pappus", "check", "--json", "--out", tmp_path, *flags)
    outcome, trace = pappus.check(**keys), json.loads(checked.stdout)["trace"]
    assert (checked.returncode, Path(trace).read_bytes()) == (1, outcome.trace)
    replayed = command("pappus-replay", trace)
    assert replayed.returncode == 1 and replayed.stdout.startswith(outcome.theorem)
    assert command("pappus-replay", tmp_path / "SHA256SUMS").returncode == 2
