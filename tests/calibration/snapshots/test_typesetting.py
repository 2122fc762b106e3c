import re

import pytest
from django.template import Context, Template

from calibration.snapshots.typesetting import formula, symbol

MARKS = {"fraction": "{}", "over": "[]", "under": "[]", "fence": "()", "bars": "||", "root": "√;"}


def read(html: str) -> str:
    """The formula on one line: a fraction is {[over][under]}, a root √…;, and a power ^…^."""
    text, closing = "", []
    for piece in re.split("(<[^>]+>)", html):
        if opened := re.match('<span class="([a-z]+)', piece):
            marks = MARKS.get(opened[1], ("", ""))
            text += marks[0]
            closing.append(marks[1])
        elif piece == "</span>":
            text += closing.pop()
        elif piece.startswith("<"):
            text += "^" * ("sup" in piece)
        else:
            text += piece
    return "".join(text.split())


@pytest.mark.parametrize(
    ("name", "html"),
    [
        ("Q_3", "<var>Q</var><sub>3</sub>"),
        ("Q3", "<var>Q</var><sub>3</sub>"),
        ("q_max", "<var>q</var><sub>max</sub>"),
        ("rho_w", "<var>ρ</var><sub>w</sub>"),
        ("lambda", "<var>λ</var>"),
        ("sigma_Omega_1", "<var>σ</var><sub>Ω,1</sub>"),
        ("pi", "π"),
        ("Δp", "Δ<var>p</var>"),
        ("体积_标准", "体积<sub>标准</sub>"),
        ("x_", "x_"),
        ("<b>_<i>", "&lt;b&gt;<sub>&lt;i&gt;</sub>"),
    ],
)
def test_a_quantity_is_italic_and_its_subscript_upright(name, html):
    assert symbol(name) == html


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("E = (V - W) / W * 100", "E={[V−W][W]}×100"),
        ("((a)) + (b * c)", "a+b·c"),
        ("a - (b - c)", "a−(b−c)"),
        ("a + (b - c)", "a+b−c"),
        ("(a + b) * c", "(a+b)·c"),
        ("a * -b - -c * d", "a·(−b)−(−c·d)"),
        ("-(a + b)", "−(a+b)"),
        ("-a^2 + (-a)^2", "−a^2^+(−a)^2^"),
        ("(a^b)^c + a^b^c", "(a^b^)^c^+a^b^c^^"),
        ("(a / b)^2", "({[a][b]})^2^"),
        ("a / b * c / d", "{[a][b]}·{[c][d]}"),
        ("x^(1 / (2 * n))", "x^1/(2·n)^"),
        ("x^(a / b * c)", "x^(a/b)·c^"),
        ("sqrt(a + b)^3", "(√a+b;)^3^"),
        ("abs(a - b) + log10(c)", "|a−b|+lg(c)"),
        ("1.5e-6^2 + .5", "(1.5×10^−6^)^2^+0.5"),
        ("2 * 3^x", "2×3^x^"),
    ],
)
def test_a_formula_has_the_brackets_that_it_needs_and_no_others(text, shown):
    assert read(formula(text)) == shown


def test_a_long_chain_of_divisions_is_not_piled_up():
    assert formula("/".join("a" * 140)).count('class="fraction"') == 3


def test_text_that_is_no_formula_stays_text():
    page = Template("{% load typesetting %}{{ text|formula }}|{{ name|symbol }}")
    shown = page.render(Context({"text": "a <b> = ", "name": "t_0"}))
    assert shown == "a &lt;b&gt; = |<var>t</var><sub>0</sub>"
