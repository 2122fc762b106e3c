"""What the editor says above each of its parts."""

from django.utils.translation import gettext_noop as _

STATED_AS, VALUE, UNIT = _("Stated as"), _("Value"), _("Unit")

TITLES = {
    "fields": _("What is entered"),
    "equations.run": _("Equations for a run"),
    "equations.point": _("Equations for a point"),
    "equations.across": _("Equations across points"),
    "results": _("Results"),
    "figures": _("Figures on the way"),
    "points": _("Points to lay out"),
    "sources": _("Sources of uncertainty"),
    "correlations": _("Correlations"),
    "conditions": _("Conditions of the method"),
    "limits": _("Limits of the results"),
    "example.values": _("Nameplate, environment and settings"),
    "example.sources": _("The standards and the instrument"),
    "example.runs": _("Readings"),
    "example.expected": _("What must come out"),
}
HELP = {
    "fields": _(
        "A symbol such as V_s or rho_w stands for the value in the equations. The key is the "
        "symbol unless you give one. With flow_m3h, accuracy_class, qmax_m3h and qmin_m3h, a "
        "standard's table by flow applies, and markings such as 1.0级 are understood."
    ),
    "equations.run": _("One a line, such as E = 100 * (V_m - V) / V. Units are not converted."),
    "equations.point": _("mean, max, min and sum go over the point's runs: K_i = mean(K_j)."),
    "equations.across": _("Here they go over the points: K = (max(K_i) + min(K_i)) / 2."),
    "results": _(
        "The certificate prints these with U. That of a run is given as the point's mean."
    ),
    "figures": _("Those of a run are shown beside its readings, and in the raw record."),
    "points": _("Set values such as q = 0.4 * q_max; t = 20. A missing point is a deviation."),
    "sources": _(
        "Each acts on a symbol. With several, as V_1, V_2, each has an error of its own. Unless it "
        "is anew at each point, its error is the same at all points, and cancels between them."
    ),
    "correlations": _("Between two sources, by their keys. All others are independent."),
    "conditions": _("Such as 15 <= t_a <= 25. One that does not hold is a deviation."),
    "limits": _(
        "The first row that applies holds. Each cell may be a formula: q < q_t, and "
        "1.5 + 0.015 * q_p / q. Zones go by the value as run, so leave room for a point's allowed "
        "offset, and the last row open. A method without limits gives no verdicts."
    ),
    "example.values": _("As far as the equations, conditions and limits use them."),
    "example.sources": _(
        "What their certificates state. The unit is that of the symbol, or percent. That of a pure "
        "number is 1."
    ),
    "example.runs": _("A row for each run. A point's name and set values stand in its first row."),
    "example.expected": _(
        "From a separate calculation or a document, and never copied from the trial. Each result "
        "needs a value and its U at one point or more. A result across points goes under the name "
        "for these, by default 全量程."
    ),
}
