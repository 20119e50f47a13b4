"""RTS, RUNS, GR and the best known arrays, in both measures."""

import matplotlib.pyplot as plt
from matplotlib.ticker import MaxNLocator
from sage.all import QQ

from sage_grooa.constructions import ARRAYS, records

FIELDS = 2, 3, 4

figure, axes = plt.subplots(2, len(FIELDS), figsize=(8, 5.4), layout="constrained")
for panels, (measure, best) in zip(
    axes, [("coverage", "max"), ("star_discrepancy", "min")], strict=True
):
    for panel, q in zip(panels, FIELDS, strict=True):
        keys = [key for key in records() if key[:2] == (measure, q)]
        for label, table, column, style in [
            ("RTS", records(), "rts", "x:C7"),
            ("best RUNS", records(), "primitive_best", "+--C1"),
            ("best GR", records(), best, ".-C0"),
            ("best known", records(ARRAYS), "value", "o-C3"),
        ]:
            scales = [1 if measure == "coverage" else q**t for *_, t in keys]
            values = [
                float(QQ(table[key][column]) * n) for key, n in zip(keys, scales, strict=True)
            ]
            panel.plot([t for *_, t in keys], values, style, label=label, markersize=4)
        panel.set(title=f"GF({q})", xlabel="strength t")
        panel.xaxis.set_major_locator(MaxNLocator(integer=True))
axes[0, 0].set_ylabel("coverage (more is better)")
axes[1, 0].set_ylabel("discrepancy x points (less is better)")
figure.legend(*axes[0, 0].get_legend_handles_labels(), loc="outside upper center", ncols=4)
