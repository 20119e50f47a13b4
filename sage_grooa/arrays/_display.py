"""Rows as text and as LaTeX, with lines between blocks and between orbits."""

from collections.abc import Collection


def _blocks(cells: list[str], depth: int) -> list[list[str]]:
    return [cells[start : start + depth] for start in range(0, len(cells), depth)]


def text_table(rows: list[list[int]], depth: int, row_lines: Collection[int]) -> str:
    width = len(str(max(map(max, rows))))
    lines = []
    for number, row in enumerate(rows):
        blocks = [" ".join(block) for block in _blocks([f"{s:{width}}" for s in row], depth)]
        if number in row_lines:
            lines.append("[" + "+".join("-" * len(block) for block in blocks) + "]")
        lines.append("[" + "|".join(blocks) + "]")
    return "\n".join(lines)


def latex_table(rows: list[list[int]], depth: int, row_lines: Collection[int]) -> str:
    layout = "|".join(["r" * depth] * (len(rows[0]) // depth))
    body = " \\\\\n".join(
        (r"\hline " if number in row_lines else "") + " & ".join(map(str, row))
        for number, row in enumerate(rows)
    )
    return f"\\left[\\begin{{array}}{{{layout}}}\n{body}\n\\end{{array}}\\right]"
