"""The directive ``computed-table``: each table of results is made when the manual is built."""

import csv
from collections.abc import Iterator
from pathlib import Path

from docutils import nodes
from docutils.parsers.rst import Directive
from sage.all import GF, QQ, Rational
from sphinx.application import Sphinx

from sage_grooa.constructions import listed_polynomials, records
from sage_grooa.core import MEASURES
from sage_grooa.search import (
    COVERAGE_DEGREES,
    DISCREPANCY_DEGREES,
    KIND_NAMES,
    decimal,
    paper_tables,
)

Table = tuple[str, list[list[object]]]

PAPER_DEGREES = {"coverage": COVERAGE_DEGREES, "star_discrepancy": DISCREPANCY_DEGREES}
REFERENCE = Path(__file__).parent.parent / "tests" / "data"


def is_new(measure: str, q: int, t: int) -> bool:
    # The paper's discrepancies over GF(4) are wrong, so those count as new.
    return t > PAPER_DEGREES[measure].get(q, 0) or (measure, q) == ("star_discrepancy", 4)


def best_of(measure: str, record: dict[str, str]) -> Rational:
    return QQ(record["max" if MEASURES[measure].larger_is_better else "min"])


def new_rows(measure: str) -> Iterator[Table]:
    figures = [["q", "t", "GR #", "min", "max", "mean", "stdev", "RUNS #", "best", "RTS"]]
    polynomials = [["q", "t", "first best polynomial", "all the best"]]
    for (name, q, t), record in records().items():
        if name == measure and is_new(measure, q, t):
            values = [f"{float(QQ(record[key])):.5f}" for key in ("min", "max", "mean")]
            others = [f"{float(QQ(record[key])):.5f}" for key in ("primitive_best", "rts")]
            stdev = f"{float(record['stdev']):.5f}"
            figures.append(
                [q, t, record["count"], *values, stdev, record["primitive_count"], *others]
            )
            f = listed_polynomials(GF(q, "a"), record, "best_polynomials")[0]
            kinds = [f"{record['kinds'].count(k)} {k}" for k in KIND_NAMES if k in record["kinds"]]
            polynomials.append([q, t, nodes.math(text=f._latex_()), ", ".join(kinds)])
    yield "", figures
    yield "", polynomials


def primitivity() -> Iterator[Table]:
    rows: list[list[object]] = [
        ["measure", "range", "sizes", "no best is primitive", "largest gain"]
    ]
    for measure, details in MEASURES.items():
        for new, label in (False, "the paper's"), (True, "new"):
            chosen = [
                record
                for (name, q, t), record in records().items()
                if name == measure and is_new(name, q, t) == new
            ]
            gains = [abs(best_of(measure, r) / QQ(r["primitive_best"]) - 1) for r in chosen]
            wins = sum(gain > 0 for gain in gains)
            rows.append([details.title, label, len(chosen), wins, f"{float(max(gains)):.1%}"])
    yield "", rows


def differences() -> Iterator[Table]:
    rows: list[list[object]] = [["q", "t", "columns", "figure", "printed", "computed", "kind"]]
    for name, suffix in ("coverage", ""), ("star_discrepancy", " discrepancy"):
        for cell in csv.DictReader((REFERENCE / f"{name}.csv").read_text().splitlines()):
            if cell["status"] != "agrees":
                figure = cell["quantity"].split("_")
                label = " ".join([figure[0].upper(), *figure[1:]]) + suffix
                value = cell["computed"] if "count" in figure else decimal(float(cell["computed"]))
                size = cell["q"], cell["t"], cell.get("columns", "")
                rows.append(
                    [*size, label, cell["printed"], value, cell["status"].replace("_", " ")]
                )
    yield "", rows


def paper() -> Iterator[Table]:
    for title, table in paper_tables():
        yield title, table._rows


MAKERS = {maker.__name__: maker for maker in (new_rows, primitivity, differences, paper)}


def cell_node(value: object) -> nodes.entry:
    if hasattr(value, "base_change") or hasattr(value, "variable_name"):
        value = nodes.math(text=value._latex_())
    content = value if isinstance(value, nodes.Node) else nodes.Text(str(value))
    return nodes.entry("", nodes.paragraph("", "", content))


def table_node(title: str, rows: list[list[object]]) -> nodes.table:
    head, *body = (nodes.row("", *map(cell_node, row)) for row in rows)
    widths = [nodes.colspec(colwidth=1) for _ in rows[0]]
    group = nodes.tgroup("", *widths, nodes.thead("", head), nodes.tbody("", *body))
    caption = [nodes.title(text=title)] if title else []
    return nodes.table("", *caption, group, classes=["computed", "colwidths-auto"])


class ComputedTable(Directive):
    required_arguments, optional_arguments = 1, 1

    def run(self) -> list[nodes.table]:
        name, *arguments = self.arguments
        return [table_node(*table) for table in MAKERS[name](*arguments)]


def setup(app: Sphinx) -> None:
    app.add_directive("computed-table", ComputedTable)
