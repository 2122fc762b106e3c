import random

import pytest

from uncertainty.inputs.findings import RecordError
from uncertainty.modelling.equations import position_of
from uncertainty.modelling.solving import solve

INPUTS = {"x": {"value": 2, "components": [{"standard": 0.1}]}, "zero": {"value": 0}}


def output(*equations):
    return solve({"equations": list(equations), "inputs": INPUTS}).outputs["y"]


@pytest.mark.parametrize(
    ("text", "value", "slope"),
    [
        ("1 + 2 * x", 5, 2),
        ("-x ^ 2", -4, -4),
        ("x ** 3 ** 2", 512, 2304),
        ("2 ^ -x", 0.25, -0.1732868),
        ("8 / x / 2", 2, -1),
        ("10 - x - 3", 5, -1),
        ("（x＋1）×2÷4－1", 0.5, 0.5),
        ("1.5e2 * x + .5", 300.5, 150),
        ("(-x) ^ 3", -8, -12),
        ("(x - 2) ^ 2", 0, 0),
        ("x ^ 0.5", 1.4142136, 0.3535534),
        ("sqrt(x)", 1.4142136, 0.3535534),
        ("exp(x)", 7.3890561, 7.3890561),
        ("ln(x) + log(x)", 1.3862944, 1),
        ("log10(x)", 0.30103, 0.2171472),
        ("sin(pi / x)", 1, 0),
        ("cos(x)", -0.4161468, -0.9092974),
        ("tan(x)", -2.1850399, 5.7743992),
        ("asin(x / 4) + acos(x / 4)", 1.5707963, 0),
        ("atan(x)", 1.1071487, 0.2),
        ("atan2(x, 2)", 0.7853982, 0.25),
        ("cosh(x) - sinh(x)", 0.1353353, -0.1353353),
        ("tanh(x)", 0.9640276, 0.0706508),
        ("abs(1 - x)", 1, 1),
        ("max(1, x, 1.5) - min(x, 1)", 1, 1),
    ],
)
def test_value_and_sensitivity(text, value, slope):
    found = output(f"y = {text}")
    assert found.value == pytest.approx(value, abs=1e-6)
    assert found.budget[0].sensitivity == pytest.approx(slope, abs=1e-6)


def test_a_long_reading_loses_no_digit():
    assert output("y = 99999999.03 - 99999999.01").value == 0.02


@pytest.mark.parametrize(
    ("equations", "code", "number", "position"),
    [
        (["y = x + z"], "unknown-name", 1, 9),
        (["y = a", "a = x"], "unknown-name", 1, 5),
        (["y = 2 * y"], "cycle", 1, 9),
        (["a = x + y", "y = a"], "cycle", 1, 9),
        (["a = x", "y = a / zero"], "division-by-zero", 2, 7),
        (["y = zero ^ -1"], "domain", 1, 10),
        (["y = 1 + sqrt(-x)"], "domain", 1, 9),
        (["y = ln(zero)"], "domain", 1, 5),
        (["y = asin(x)"], "domain", 1, 5),
        (["y = (-x) ^ 0.5"], "domain", 1, 10),
        (["y = sqrt(x - 2)"], "no-derivative", 1, 5),
        (["y = 9 ^ 9 ^ 9"], "overflow", 1, 7),
        (["y = exp(1000)"], "overflow", 1, 5),
        (["y = 1e999"], "overflow", 1, 5),
        (["y = x.real"], "syntax", 1, 6),
        (["y = x[0]"], "syntax", 1, 6),
        (["y = __import__(x)"], "syntax", 1, 5),
        (["y = open(x)"], "unknown-function", 1, 5),
        (["y = mean(x)"], "unknown-function", 1, 5),
        (["y = sqrt(x, x)"], "arguments", 1, 5),
        (["y = 2 x"], "syntax", 1, 7),
        (["y = (x + 1"], "syntax", 1, 5),
        (["y = x +"], "syntax", 1, 8),
        (["x + 1"], "syntax", 1, 3),
        (["y = " + "(" * 30 + "x" + ")" * 30], "too-deep", 1, 29),
        (["y = " + "x + " * 300 + "x"], "too-long", 1, 1001),
    ],
)
def test_a_fault_is_refused_with_its_equation_and_position(equations, code, number, position):
    with pytest.raises(RecordError) as refused:
        output(*equations)
    [problem] = refused.value.problems
    assert (problem.code, problem.place.field, position_of(problem)) == (
        code,
        str(number),
        position,
    )
    assert equations[number - 1][:20] in problem.message


def test_any_text_is_computed_or_refused():
    chance = random.Random(17)
    operands = ["x", "x", "zero", "pi", "0", "2", "1e99", "1e-99", ".5", "-1"]
    functions = ["sqrt", "ln", "exp", "acos", "tan", "abs", "cosh", "atan2", "max"]
    noise = [*"()^*/+-,=.[]'\\\0²é变 ", "**", "1e", "lambda", "\ud800"]

    def expression(depth):
        kind = chance.random()
        if not depth or kind < 0.2:
            return chance.choice(operands)
        if kind < 0.5:
            name = chance.choice(functions)
            count = 2 if name in ("atan2", "max") else 1
            return f"{name}({', '.join(expression(depth - 1) for _ in range(count))})"
        return f"({expression(depth - 1)} {chance.choice('+-*/^')} {expression(depth - 1)})"

    computed = 0
    for _ in range(1500):
        text = expression(4)
        if chance.random() < 0.3:
            at = chance.randrange(len(text))
            text = text[:at] + chance.choice(noise) + text[at + 1 :]
        try:
            found = output(f"y = {text}")
        except RecordError as refused:
            assert refused.problems
        else:
            assert abs(found.value) <= 1e100 and found.standard_uncertainty >= 0, text
            computed += 1
    assert 300 < computed < 1200
