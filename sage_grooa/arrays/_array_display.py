r"""
The methods of an array that show it
"""

from typing import TYPE_CHECKING

from sage_grooa.arrays._array_rows import ArrayRows
from sage_grooa.arrays._display import latex_table, picture, text_table

if TYPE_CHECKING:
    from sage.plot.graphics import Graphics

_SHOWN_ROWS, _SHOWN_COLUMNS = 32, 36
_PLOTTED_ENTRIES = 2**22


class ArrayDisplay(ArrayRows):
    def _row_lines(self) -> list[int]:
        """The rows that have a line drawn above them."""
        return []

    def _title(self) -> str:
        return self._notation()

    def _is_small(self) -> bool:
        return self._n_rows <= _SHOWN_ROWS and self._n_columns <= _SHOWN_COLUMNS

    def _repr_(self) -> str:
        return self._title() + (f"\n{self.to_text()}" if self._is_small() else "")

    def _latex_(self) -> str:
        if self._is_small():
            return latex_table(self.rows(), self._depth, set(self._row_lines()))
        n, t, m, s, v = self.parameters()
        index = "" if self.index() == 1 else f"_{{{self.index()}}}"
        return rf"\mathrm{{OOA}}{index}({n}; {t}, {m}, {s}, {v})"

    def to_text(self) -> str:
        r"""
        Return all rows as text. An array prints this by itself only when it is small.

        EXAMPLES::

            sage: import sage_grooa
            sage: A = designs.ordered_orthogonal_array_RTS(2, 6); A
            Linear OOA(64; 6, 3, 6, 2) over Finite Field of size 2
            sage: print(A.to_text())
            [0 0 0 0 0 0|0 0 0 0 0 0|0 0 0 0 0 0]
            [0 0 0 0 0 1|1 0 0 0 0 0|1 0 0 0 0 0]
            ...
        """
        return text_table(self.rows(), self._depth, set(self._row_lines()))

    def plot(self, **options: object) -> "Graphics":
        r"""
        Return a picture with a colour for each symbol, and lines between blocks and orbits.

        It shows at most `2^{22}` entries.

        INPUT:

        - ``options`` -- passed on to Sage's ``matrix_plot``

        EXAMPLES::

            sage: import sage_grooa
            sage: x = polygen(GF(3))
            sage: designs.ordered_orthogonal_array_GR(x^3 + x^2 + 2).plot()
            Graphics object consisting of 6 graphics primitives
        """
        if self._n_rows * self._n_columns > _PLOTTED_ENTRIES:
            raise ValueError(f"a plot shows at most {_PLOTTED_ENTRIES} entries")
        return picture(self.to_numpy(), self._n_symbols, self._depth, self._row_lines(), options)
