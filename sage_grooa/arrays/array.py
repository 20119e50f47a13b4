r"""
Ordered orthogonal arrays

An `OOA_\lambda(n; t, m, s, v)` has `n = \lambda v^t` rows over `v` symbols, and `m` blocks of
`s` columns. A set of columns is *left-justified* if it takes an initial part of each block, and
`t` columns are *covered* if they show every `t`-tuple `\lambda` times. In an OOA every
left-justified set of `t` columns is covered.
"""

from collections.abc import Iterator, Sequence
from math import comb
from typing import Any

import numpy as np
from sage.rings.integer import Integer

from sage_grooa._arguments import integer, position, python_length, range_length, thread_count
from sage_grooa._left_justified import count_blocks
from sage_grooa._limits import require_time
from sage_grooa._saved import Value
from sage_grooa.arrays import _counting
from sage_grooa.arrays._display import latex_table, picture, text_table
from sage_grooa.arrays._sampling import CoverageEstimate, estimate_share
from sage_grooa.arrays._table import (
    entry_type,
    is_multiple_of_power,
    require_rows,
    symbol_table,
)
from sage_grooa.fields import Array, symbol_array

_SHOWN_ROWS, _SHOWN_COLUMNS = 32, 36
_CHUNK_ENTRIES = 2**18
_PLOTTED_ENTRIES = 2**22
_ALL = slice(None)

Columns = slice | Sequence[int]


class OrderedOrthogonalArray(Value):
    r"""
    An ordered orthogonal array given by its rows.

    INPUT:

    - ``rows`` -- list of rows, numpy array or Sage matrix, with any hashable entries
    - ``strength`` -- the size `t` of the column sets to be covered
    - ``depth`` -- the number `s` of columns in a block
    - ``symbols`` -- (optional) the number `v` of symbols, or a list of them. By default they
      are the entries that occur, or the whole field if the entries are field elements.
    - ``check`` -- (default: ``False``) whether to verify the defining property now. Otherwise
      only the shape is checked, so that a flawed array can be studied too.

    Entries are renamed `0, \dots, v - 1`, in the order of ``symbols`` or in sorted order.

    EXAMPLES::

        sage: from sage_grooa import OrderedOrthogonalArray
        sage: A = OrderedOrthogonalArray(["aaaa", "abba", "baab", "bbbb"], 2, 2, check=True); A
        OOA(4; 2, 2, 2, 2)
        [0 0|0 0]
        [0 1|1 0]
        [1 0|0 1]
        [1 1|1 1]
        sage: len(A), A[1], A[1, 2]
        (4, [0, 1, 1, 0], 1)
        sage: OrderedOrthogonalArray(["aaaa", "abab", "baba", "bbbb"], 2, 2, check=True)
        Traceback (most recent call last):
        ...
        ValueError: not an ordered orthogonal array: the columns [(0, 0), (1, 0)] are not covered

    TESTS::

        sage: TestSuite(A).run()
        sage: OrderedOrthogonalArray(A[:3], 2, 2)
        Traceback (most recent call last):
        ...
        ValueError: the number of rows, 3, is not a multiple of v^t = 2^2
    """

    _saved_as = "OrderedOrthogonalArray"

    def __init__(
        self, rows: Any, strength: Any, depth: Any, symbols: Any = None, *, check: bool = False
    ) -> None:
        if isinstance(rows, OrderedOrthogonalArray):
            rows, symbols = rows.to_numpy(), rows._n_symbols if symbols is None else symbols
        self._table, n_symbols = symbol_table(rows, symbols)
        self._set_shape(len(self._table), self._table.shape[1], strength, depth, n_symbols)
        if check:
            self._check()

    @staticmethod
    def _from_table(
        table: Array, strength: int, depth: int, symbols: int
    ) -> "OrderedOrthogonalArray":
        array = OrderedOrthogonalArray.__new__(OrderedOrthogonalArray)
        array._table = np.ascontiguousarray(table, entry_type(symbols))
        array._set_shape(len(table), table.shape[1], strength, depth, symbols)
        return array

    def _set_shape(self, rows: int, columns: int, strength: Any, depth: Any, symbols: int) -> None:
        self._n_rows, self._n_columns, self._n_symbols = rows, columns, symbols
        self._strength = integer(strength, "the strength", 1)
        self._depth = integer(depth, "the depth", 1)
        self._n_blocks = count_blocks(columns, self._depth)
        if not is_multiple_of_power(rows, symbols, self._strength):
            raise ValueError(
                f"the number of rows, {rows}, is not a multiple of v^t = {symbols}^{self._strength}"
            )

    # Subclasses that do not store their rows override the methods from here to _state.

    def _make_columns(self, columns: Columns) -> Array:
        return np.array(self._table[:, columns], order="C")

    def _make_rows(self, start: int, stop: int) -> Array:
        return self._table[start:stop]

    def _uncovered_set(self, strength: int, depth: int) -> list[int]:
        """At most ``strength`` left-justified columns that are not covered, or the empty list."""
        return _counting.uncovered_set(self._table, self._n_symbols, strength, depth)

    def _with_columns(self, columns: list[int], depth: int) -> "OrderedOrthogonalArray":
        return self._from_table(self._columns(columns), self._strength, depth, self._n_symbols)

    def _count_covered(self, workers: int) -> int:
        return _counting.count_covered(self._table, self._n_symbols, self._strength, workers)

    def _are_covered(self, sets: Array) -> Array:
        """Whether each row of column numbers is covered."""
        return _counting.are_covered(self._table, self._n_symbols, sets)

    def _nanoseconds_per_set(self) -> int:
        return self._n_rows * self._strength

    def _state(self) -> tuple[Any, ...]:
        return self._table.tolist(), self._strength, self._depth, self._n_symbols

    def _key(self) -> tuple[Any, ...]:
        return self._saved_as, self.parameters(), self._table.tobytes()

    def _witness(self, strength: int, depth: int) -> list[tuple[int, int]] | None:
        if strength > self._n_columns:
            return None
        return _counting.as_witness(self._uncovered_set(strength, depth), strength, depth)

    def _check(self) -> None:
        if witness := self._witness(self._strength, self._depth):
            raise ValueError(
                f"not an ordered orthogonal array: the columns {witness} are not covered"
            )

    def _test_ordered_orthogonal_array(self, **options: Any) -> None:
        self._tester(**options).assertIsNone(self._witness(self._strength, self._depth))

    def _columns(self, columns: Columns = _ALL, as_lists: bool = False) -> Array:
        """All rows, cut to some columns, after checking that they fit in memory."""
        width = self._n_columns if isinstance(columns, slice) else len(columns)
        require_rows(self._n_rows, self._row_bytes(width, as_lists))
        return self._make_columns(columns)

    def _row_bytes(self, width: int, as_lists: bool) -> int:
        size = 8 + width * entry_type(self._n_symbols).itemsize
        # Python shares the integers up to 256, and allocates each of the others.
        return size + (64 + width * (8 if self._n_symbols <= 257 else 40) if as_lists else 0)

    def _row_lines(self) -> list[int]:
        """The rows that have a line drawn above them."""
        return []

    def _notation(self) -> str:
        n, t, m, s, v = self.parameters()
        index = "" if self.index() == 1 else f"_{self.index()}"
        return f"OOA{index}({n}; {t}, {m}, {s}, {v})"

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

    def __len__(self) -> int:
        return python_length(self._n_rows, "n_rows")

    def _rows_between(self, start: int, stop: int) -> Iterator[list[int]]:
        chunk = max(1, _CHUNK_ENTRIES // self._n_columns)
        for first in range(start, stop, chunk):
            yield from self._make_rows(first, min(stop, first + chunk)).tolist()

    def __iter__(self) -> Iterator[list[int]]:
        return self._rows_between(0, self._n_rows)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, tuple) and len(index) == 2:
            return self[integer(index[0], "the number of a row")][self._column_number(index[1])]
        if not isinstance(index, slice):
            number = position(index, self._n_rows, "row")
            return self._make_rows(number, number + 1)[0].tolist()
        numbers = range(self._n_rows)[index]
        require_rows(range_length(numbers), self._row_bytes(self._n_columns, as_lists=True))
        if numbers.step == 1:
            return list(self._rows_between(numbers.start, numbers.stop))
        return [self[number] for number in numbers]

    def _column_number(self, column: Any) -> int:
        if not isinstance(column, tuple | list):
            return position(column, self._n_columns, "column")
        if len(column) != 2:
            raise ValueError(f"a column is an integer or (block, position), not {column!r}")
        block = position(column[0], self._n_blocks, "block")
        return block * self._depth + position(column[1], self._depth, "position")

    def _block_columns(self, block: Any) -> range:
        first = position(block, self._n_blocks, "block") * self._depth
        return range(first, first + self._depth)

    def _count_sets(self) -> int:
        if self._strength > self._n_columns:
            raise ValueError(
                f"coverage is undefined: {self._n_columns} columns have no subset of "
                f"{self._strength}"
            )
        return comb(self._n_columns, self._strength)

    def parameters(self) -> tuple[Any, Any, Any, Any, Any]:
        r"""
        Return `(n, t, m, s, v)`: rows, strength, blocks, depth and symbols.

        EXAMPLES::

            sage: import sage_grooa
            sage: designs.ordered_orthogonal_array_RTS(5, 3).parameters()
            (125, 3, 6, 3, 5)
        """
        return self.n_rows(), self.strength(), self.n_blocks(), self.depth(), self.n_symbols()

    def n_rows(self) -> Any:
        r"""
        Return the number `n` of rows. Unlike ``len``, this may exceed `2^{63}`.

        EXAMPLES::

            sage: import sage_grooa
            sage: designs.ordered_orthogonal_array_RTS(2, 64).n_rows()
            18446744073709551616
        """
        return Integer(self._n_rows)

    def strength(self) -> Any:
        r"""
        Return the strength `t` that the array was given.

        EXAMPLES::

            sage: import sage_grooa
            sage: designs.ordered_orthogonal_array_RTS(5, 3).strength()
            3
        """
        return Integer(self._strength)

    def n_blocks(self) -> Any:
        r"""
        Return the number `m` of blocks.

        EXAMPLES:

        Each root of `f` costs the GR construction one block::

            sage: import sage_grooa
            sage: x = polygen(GF(5))
            sage: [designs.ordered_orthogonal_array_GR(f).n_blocks() for f in (x^2 - 2, x^2 - 1)]
            [6, 4]
        """
        return Integer(self._n_blocks)

    def depth(self) -> Any:
        r"""
        Return the number `s` of columns in a block.

        EXAMPLES::

            sage: import sage_grooa
            sage: designs.ordered_orthogonal_array_RTS(5, 3).depth()
            3
        """
        return Integer(self._depth)

    def n_symbols(self) -> Any:
        r"""
        Return the number `v` of symbols.

        EXAMPLES::

            sage: import sage_grooa
            sage: designs.ordered_orthogonal_array_RTS(5, 3).n_symbols()
            5
        """
        return Integer(self._n_symbols)

    def index(self) -> Any:
        r"""
        Return `\lambda = n / v^t`, how often covered columns show each tuple.

        EXAMPLES::

            sage: from sage_grooa import OrderedOrthogonalArray
            sage: rows = designs.ordered_orthogonal_array_RTS(5, 3).rows()
            sage: OrderedOrthogonalArray(rows, 2, 3).index()
            5
        """
        return Integer(self._n_rows // self._n_symbols**self._strength)

    def rows(self) -> list[list[int]]:
        r"""
        Return all rows, as lists of symbols.

        EXAMPLES::

            sage: import sage_grooa
            sage: designs.ordered_orthogonal_array_RTS(2, 2).rows()
            [[0, 0, 0, 0, 0, 0], [0, 1, 1, 0, 1, 0], [1, 0, 0, 1, 1, 1], [1, 1, 1, 1, 0, 1]]
        """
        return self._columns(as_lists=True).tolist()

    def to_numpy(self) -> Array:
        r"""
        Return all rows as a new numpy array, of the narrowest unsigned type that fits.

        EXAMPLES::

            sage: import sage_grooa
            sage: x = polygen(GF(2))
            sage: rows = designs.ordered_orthogonal_array_GR(x^20 + x^3 + 1).to_numpy()
            sage: rows.shape, rows.dtype
            ((1048576, 60), dtype('uint8'))
        """
        return self._columns()

    def block(self, i: Any) -> list[list[int]]:
        r"""
        Return all rows, cut to the columns of block ``i``.

        EXAMPLES::

            sage: import sage_grooa
            sage: designs.ordered_orthogonal_array_RTS(2, 2).block(2)
            [[0, 0], [1, 0], [1, 1], [0, 1]]
        """
        return self._columns(self._block_columns(i), as_lists=True).tolist()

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

    def select_blocks(self, blocks: Any) -> "OrderedOrthogonalArray":
        r"""
        Return the array of the listed blocks, in that order.

        A linear array stays linear, and its rows then follow the order of its generator matrix.

        EXAMPLES::

            sage: import sage_grooa
            sage: designs.ordered_orthogonal_array_RTS(5, 3).select_blocks([4, 0])
            Linear OOA(125; 3, 2, 3, 5) over Finite Field of size 5
        """
        if not hasattr(blocks, "__iter__"):
            raise TypeError(f"blocks must be a list of integers, not {blocks!r}")
        columns = [column for block in blocks for column in self._block_columns(block)]
        if not columns or len(set(columns)) < len(columns):
            raise ValueError("blocks must list at least one block, and none twice")
        return self._with_columns(columns, self._depth)

    def truncate(self, depth: Any) -> "OrderedOrthogonalArray":
        r"""
        Return the array of the first ``depth`` columns of each block.

        A linear array stays linear, as in :meth:`select_blocks`.

        EXAMPLES::

            sage: import sage_grooa
            sage: designs.ordered_orthogonal_array_RTS(5, 3).truncate(2)
            Linear OOA(125; 3, 6, 2, 5) over Finite Field of size 5
        """
        depth = integer(depth, "the depth", 1)
        if depth > self._depth:
            raise ValueError(f"the depth must be at most {self._depth}, not {depth}")
        columns = [column for column in range(self._n_columns) if column % self._depth < depth]
        return self._with_columns(columns, depth)

    def product(self, other: "OrderedOrthogonalArray") -> "OrderedOrthogonalArray":
        r"""
        Return the array with a row for each pair of rows, and a symbol for each pair of symbols.

        The pair `(a, b)` is the symbol `a v + b`, where ``other`` has `v` symbols. The strength is
        the lesser of the two.

        EXAMPLES::

            sage: import sage_grooa
            sage: A = designs.ordered_orthogonal_array_RTS(2, 3)
            sage: A.product(designs.ordered_orthogonal_array_RTS(3, 3).select_blocks([0, 1, 2]))
            OOA(216; 3, 3, 3, 6)
        """
        if not isinstance(other, OrderedOrthogonalArray):
            raise TypeError(f"other must be an OrderedOrthogonalArray, not {type(other).__name__}")
        if (self._n_blocks, self._depth) != (other._n_blocks, other._depth):
            raise ValueError(
                f"{self._notation()} and {other._notation()} differ in their blocks or depth; "
                "use select_blocks() and truncate()"
            )
        strength, symbols = min(self._strength, other._strength), self._n_symbols * other._n_symbols
        kind = entry_type(symbols + 1)
        require_rows(self._n_rows * other._n_rows, 2 * kind.itemsize * self._n_columns)
        pairs = self.to_numpy().astype(kind)[:, None] * other._n_symbols + other.to_numpy()
        table = pairs.reshape(-1, self._n_columns)
        return self._from_table(table, strength, self._depth, symbols)

    def orthogonal_array(self) -> list[list[int]]:
        r"""
        Return the first column of each block: an orthogonal array of the same strength and index.

        It is a list of rows, as in ``designs.orthogonal_arrays``, which stops at strength 2.

        EXAMPLES::

            sage: import sage_grooa
            sage: from sage.combinat.designs.orthogonal_arrays import is_orthogonal_array
            sage: x = polygen(GF(5))
            sage: rows = designs.ordered_orthogonal_array_GR(x^2 + 2).orthogonal_array()
            sage: rows[:2], is_orthogonal_array(rows, 6, 5)
            ([[0, 2, 3, 4, 4, 3], [1, 0, 3, 3, 2, 2]], True)
            sage: designs.ordered_orthogonal_array_RTS(2, 4).orthogonal_array()
            Traceback (most recent call last):
            ...
            ValueError: an orthogonal array of strength 4 needs at least 4 blocks, one for each
            column, but this array has 3
        """
        if self._n_blocks < self._strength:
            raise ValueError(
                f"an orthogonal array of strength {self._strength} needs at least "
                f"{self._strength} blocks, one for each column, but this array has {self._n_blocks}"
            )
        return self._columns(range(0, self._n_columns, self._depth), as_lists=True).tolist()

    def is_covered(self, columns: Any) -> bool:
        r"""
        Return whether some columns show every tuple of symbols equally often.

        INPUT:

        - ``columns`` -- distinct columns, each an integer or a pair (block, position)

        EXAMPLES:

        Left-justified sets are covered, and so are some others::

            sage: import sage_grooa
            sage: x = polygen(GF(2))
            sage: A = designs.ordered_orthogonal_array_GR(x^3 + x + 1)
            sage: A.is_covered([(0, 0), (0, 1), (2, 0)])
            True
            sage: A.is_covered([1, 2, 4]), A.is_covered([0, 2, 3])
            (True, False)
        """
        if not hasattr(columns, "__iter__"):
            raise TypeError(f"columns must be a list of columns, not {columns!r}")
        numbers = [self._column_number(column) for column in columns]
        if len(set(numbers)) < len(numbers):
            raise ValueError(f"a column is repeated in {numbers}")
        return not numbers or bool(self._are_covered(symbol_array([numbers]))[0])

    def covered_count(self, workers: Any = None) -> Any:
        r"""
        Return the number of covered sets of `t` columns, left-justified or not.

        INPUT:

        - ``workers`` -- (default: every core) the number of threads

        EXAMPLES:

        For a linear array of index 1, these are the bases of the column matroid::

            sage: import sage_grooa
            sage: x = polygen(GF(2))
            sage: A = designs.ordered_orthogonal_array_GR(x^4 + x^3 + 1)
            sage: A.covered_count(), Matroid(A.generator_matrix()).bases_count()
            (259, 259)
            sage: designs.ordered_orthogonal_array_GR(x^70 + 1).covered_count() == 2^70
            True
        """
        return Integer(self._count_covered(thread_count(workers)))

    def coverage(self, workers: Any = None) -> Any:
        r"""
        Return the share of all sets of `t` columns that are covered.

        It is 1 for an orthogonal array of strength `t`. See :meth:`covered_count`.

        EXAMPLES::

            sage: import sage_grooa
            sage: x = polygen(GF(2))
            sage: designs.ordered_orthogonal_array_GR(x^11 + x^9 + x^7 + x^6 + 1).coverage().n(20)
            0.35655
            sage: designs.ordered_orthogonal_array_RTS(2, 4).coverage()
            19/55
            sage: designs.ordered_orthogonal_array_GR(x^31 + x^3 + 1).coverage()
            Traceback (most recent call last):
            ...
            ValueError: counting the covered sets would take about ... seconds, over the time limit
            of 3600; use coverage_estimate(), or raise sage_grooa.limits.seconds to allow it
        """
        sets = self._count_sets()
        return self.covered_count(workers) / sets

    def coverage_estimate(
        self, samples: Any = 10**5, seed: Any = None, *, confidence: Any = 0.95
    ) -> CoverageEstimate:
        r"""
        Estimate :meth:`coverage` from random sets of columns.

        INPUT:

        - ``samples`` -- (default: 100000) the number of sets
        - ``seed`` -- (optional) non-negative integer; by default ``set_random_seed`` decides
        - ``confidence`` -- (default: 0.95) the level of the interval

        OUTPUT: the named floats ``estimate``, ``low`` and ``high``; the interval is Wilson's

        EXAMPLES::

            sage: import sage_grooa
            sage: x = polygen(GF(2))
            sage: A = designs.ordered_orthogonal_array_GR(x^10 + x^3 + 1)
            sage: guess = A.coverage_estimate(10^4, seed=1); guess  # abs tol 0.02
            CoverageEstimate(estimate=0.26, low=0.25, high=0.27)
            sage: guess.low < A.coverage() < guess.high
            True
        """
        self._count_sets()
        samples = integer(samples, "samples", 1)
        require_time(samples * self._nanoseconds_per_set(), f"testing {samples} sets of columns")
        shape = self._n_columns, self._strength
        return estimate_share(self._are_covered, *shape, samples, seed, confidence)

    def plot(self, **options: Any) -> Any:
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
