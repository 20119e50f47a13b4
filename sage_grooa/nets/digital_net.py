r"""
Digital nets over any finite field
"""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
from sage.rings.integer import Integer
from sage.structure.element import Matrix

from sage_grooa._arguments import integer, position, python_length, range_length
from sage_grooa._left_justified import independent_size
from sage_grooa._limits import require_memory, require_time
from sage_grooa._randomness import random_generator
from sage_grooa._saved import Value
from sage_grooa.fields import Array, alphabet, matrix_symbols, symbol_array
from sage_grooa.nets._boxes import ADVICE, DiscrepancyBounds, DiscrepancyBox, net_bounds, worst_box
from sage_grooa.nets._digits import scrambled
from sage_grooa.nets._floats import FloatPoints
from sage_grooa.nets._integration import IntegralEstimate, integrand, mean_over_copies
from sage_grooa.nets._point_sets import require_point_memory

_CHUNK = 2**14
_FLOAT_CHUNK = 2**18

Point = tuple[Any, ...]


class DigitalNet(Value):
    r"""
    The point set in `[0, 1)^s` that `s` generator matrices over `GF(q)` define.

    The base-`q` digits of `i`, least significant first, form a vector `d`. Coordinate `k` of
    point `i` has the symbols of `C_k d` as its digits, most significant first.

    INPUT:

    - ``generator_matrices`` -- matrices over one field, each with `m` columns, for `q^m`
      points. A row gives one digit; shorter matrices are filled with zero rows.

    EXAMPLES:

    The Hammersley set of four points::

        sage: from sage_grooa import DigitalNet
        sage: I = identity_matrix(GF(2), 2)
        sage: net = DigitalNet([I, I[::-1]]); net
        Digital net of 2^2 points in dimension 2 over Finite Field of size 2
        sage: list(net)
        [(0, 0), (1/2, 1/4), (1/4, 1/2), (3/4, 3/4)]

    Points are made on request::

        sage: x = polygen(GF(2))
        sage: net = designs.ordered_orthogonal_array_GR(x^70 + x + 1).net()
        sage: net[2^69][0]
        1/1180591620717411303424

    TESTS::

        sage: TestSuite(net).run()
    """

    _saved_as = "DigitalNet"

    def __init__(self, generator_matrices: Any) -> None:
        if isinstance(generator_matrices, Matrix) or not hasattr(generator_matrices, "__iter__"):
            raise TypeError("generator_matrices must be a list of matrices, one per coordinate")
        parsed = [matrix_symbols(C, "a generator matrix") for C in generator_matrices]
        if not parsed:
            raise ValueError("a net needs at least one generator matrix")
        field, columns = parsed[0][0], parsed[0][1].shape[1]
        matrices = np.zeros((len(parsed), max(len(C) for _, C in parsed), columns), np.uint32)
        for k, (other_field, C) in enumerate(parsed):
            if other_field != field:
                raise ValueError(f"matrix {k} is over {other_field}, but matrix 0 is over {field}")
            if C.shape[1] != columns:
                raise ValueError(f"matrix {k} has {C.shape[1]} columns, but matrix 0 has {columns}")
            if not C.size:
                raise ValueError(f"matrix {k} is empty")
            matrices[k, : len(C)] = C
        self._set(field, matrices)

    def _set(self, field: Any, matrices: Any, shift: Any = None) -> None:
        self._alphabet = alphabet(field)
        self._matrices = symbol_array(matrices)
        self._dimension, self._digits, self._log_size = self._matrices.shape
        self._size = self._alphabet.q**self._log_size
        if shift is None:
            shift = np.zeros(self._matrices.shape[:2])
        self._shift = symbol_array(shift)

    @classmethod
    def _from_state(cls, field: Any, matrices: Any, shift: Any = None) -> "DigitalNet":
        """The net with symbols ``matrices[k, row, column]`` and digital ``shift[k, row]``."""
        net = cls.__new__(cls)
        net._set(field, matrices, shift)
        return net

    def _state(self) -> tuple[Any, ...]:
        return self._alphabet.field, self._matrices.tolist(), self._shift.tolist()

    def _key(self) -> tuple[Any, ...]:
        entries = self._matrices.tobytes(), self._shift.tobytes()
        return self._saved_as, self._alphabet.field, self._matrices.shape, *entries

    def _repr_(self) -> str:
        kind = "Shifted digital" if self._shift.any() else "Digital"
        return (
            f"{kind} net of {self._alphabet.q}^{self._log_size} points "
            f"in dimension {self._dimension} over {self._alphabet.field}"
        )

    def _latex_(self) -> str:
        return (
            rf"\text{{digital net of }} {self._alphabet.q}^{{{self._log_size}}} "
            rf"\text{{ points in }} [0, 1)^{{{self._dimension}}}"
        )

    def __len__(self) -> int:
        return python_length(self._size, "cardinality")

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            numbers = range(self._size)[index]
            count = range_length(numbers)
            require_memory(count * (60 + 150 * self._dimension), f"making {count} exact points")
            if numbers.step == 1:
                return list(self._exact_points(numbers.start, numbers.stop))
            return [self[number] for number in numbers]
        number = position(index, self._size, "point")
        return next(self._exact_points(number, number + 1))

    def __iter__(self) -> Iterator[Point]:
        return self._exact_points(0, self._size)

    def _affine(self) -> Array:
        """The matrices with the shift as one more column, whose coefficient is always 1."""
        return np.dstack([self._matrices, self._shift])

    def _numerators(self, start: int, stop: int) -> Array:
        """The coordinates of a range of points, times q^digits."""
        q = self._alphabet.q
        affine = self._affine().reshape(-1, self._log_size + 1)
        coefficients = self._alphabet.digits(start, stop, self._log_size + 1)
        coefficients[:, -1] = 1
        digits = self._alphabet.multiply(coefficients, affine.T)
        kind = np.int64 if q**self._digits < 2**63 else object
        places = np.array([q**j for j in reversed(range(self._digits))], kind)
        return digits.reshape(-1, self._dimension, self._digits).astype(kind) @ places

    def _exact_points(self, start: int, stop: int) -> Iterator[Point]:
        denominator = Integer(self._alphabet.q) ** self._digits
        for chunk in self._chunks(start, stop, _CHUNK):
            for point in self._numerators(*chunk).tolist():
                yield tuple(Integer(numerator) / denominator for numerator in point)

    def _chunks(self, start: int, stop: int, coordinates: int) -> Iterator[tuple[int, int]]:
        step = max(1, coordinates // self._dimension)
        return ((first, min(stop, first + step)) for first in range(start, stop, step))

    def _exact_coordinates(self) -> tuple[Array, int]:
        require_point_memory(self._size, self._dimension, ADVICE)
        denominator = self._alphabet.q**self._digits
        if denominator < 2**50:
            # Each float is then within a quarter of a unit of its numerator.
            return np.rint(self.to_numpy() * denominator).astype(np.int64), denominator
        chunks = [self._numerators(*chunk) for chunk in self._chunks(0, self._size, _CHUNK)]
        return np.concatenate(chunks), denominator

    @cached_property
    def _floats(self) -> FloatPoints:
        return FloatPoints(self._alphabet, self._affine())

    @cached_property
    def _strength(self) -> int:
        # One zero row stands for all the digits that a short matrix lacks.
        depth = min(self._log_size, self._digits + 1)
        return independent_size(self._alphabet, self._leading_rows(depth), depth, "the t-value")

    def _leading_rows(self, depth: int) -> Array:
        """The generator matrix whose blocks are the first rows of each matrix."""
        blocks = np.zeros((self._dimension, depth, self._log_size), np.uint32)
        blocks[:, : self._digits] = self._matrices[:, :depth]
        return symbol_array(blocks.reshape(-1, self._log_size).T)

    def base(self) -> Any:
        r"""
        Return the order `q` of the field.

        EXAMPLES::

            sage: import sage_grooa
            sage: designs.ordered_orthogonal_array_RTS(4, 2).net().base()
            4
        """
        return Integer(self._alphabet.q)

    def dimension(self) -> Any:
        r"""
        Return the number of coordinates of a point.

        EXAMPLES::

            sage: import sage_grooa
            sage: designs.ordered_orthogonal_array_RTS(4, 2).net().dimension()
            5
        """
        return Integer(self._dimension)

    def cardinality(self) -> Any:
        r"""
        Return the number of points. Unlike ``len``, this may exceed `2^{63}`.

        EXAMPLES::

            sage: import sage_grooa
            sage: designs.ordered_orthogonal_array_RTS(2, 64).net().cardinality()
            18446744073709551616
        """
        return Integer(self._size)

    def generator_matrices(self) -> list[Any]:
        r"""
        Return the matrix `C_k` of each coordinate.

        EXAMPLES::

            sage: import sage_grooa
            sage: x = polygen(GF(2))
            sage: designs.ordered_orthogonal_array_GR(x^2 + x + 1).net().generator_matrices()
            [
            [1 0]  [1 1]  [0 1]
            [0 1], [0 1], [1 1]
            ]
        """
        return [self._alphabet.matrix(C) for C in self._matrices]

    def points(self) -> list[Point]:
        r"""
        Return all points, each a tuple of rationals.

        EXAMPLES::

            sage: import sage_grooa
            sage: x = polygen(GF(2))
            sage: designs.ordered_orthogonal_array_GR(x^2 + x + 1).net().points()
            [(0, 0, 0), (1/2, 1/2, 1/4), (1/4, 3/4, 3/4), (3/4, 1/4, 1/2)]
        """
        return self[:]

    def to_numpy(self, start: Any = None, stop: Any = None) -> Array:
        r"""
        Return the points ``start`` to ``stop - 1`` as rows of floats in `[0, 1)`.

        The default is all of them. Digits beyond double precision are cut off. Only the whole net
        is evenly spread, so ranges are for going through it in pieces.

        EXAMPLES::

            sage: import sage_grooa
            sage: x = polygen(GF(2))
            sage: designs.ordered_orthogonal_array_GR(x^2 + x + 1).net().to_numpy(2)
            array([[0.25, 0.75, 0.75],
                   [0.75, 0.25, 0.5 ]])
            sage: net = designs.ordered_orthogonal_array_GR(x^70 + x + 1).net()
            sage: net.to_numpy(2^69, 2^69 + 1000).shape
            (1000, 3)
            sage: net.to_numpy(2^70 - 1, 2^70 + 1)
            Traceback (most recent call last):
            ...
            ValueError: stop is 1180591620717411303425, past the end of the net's 2^70 points
        """
        start = 0 if start is None else integer(start, "start", 0)
        stop = self._size if stop is None else integer(stop, "stop", start)
        for name, number in ("start", start), ("stop", stop):
            if number > self._size:
                raise ValueError(
                    f"{name} is {number}, past the end of the net's "
                    f"{self._alphabet.q}^{self._log_size} points"
                )
        count = stop - start
        require_memory(8 * count * self._dimension, f"making {count} points", "give start and stop")
        return self._floats.between(start, stop)

    def t_value(self) -> Any:
        r"""
        Return the least `t` for which these `q^m` points are a `(t, m, s)`-net.

        Then every elementary interval of volume `q^{t - m}` holds exactly `q^t` points.

        EXAMPLES::

            sage: import sage_grooa
            sage: x = polygen(GF(2))
            sage: net = designs.ordered_orthogonal_array_GR(x^16 + x^5 + x^3 + x^2 + 1).net(8)
            sage: net.t_value(), net.projection([0, 1, 2]).t_value()
            (8, 0)
        """
        return Integer(self._log_size - self._strength)

    def projection(self, coordinates: Any) -> "DigitalNet":
        r"""
        Return the net of the listed coordinates, in that order.

        EXAMPLES::

            sage: import sage_grooa
            sage: net = designs.ordered_orthogonal_array_RTS(3, 2).net()
            sage: net[5], net.projection([3, 0])[5]
            ((5/9, 7/9, 1/9, 4/9), (4/9, 5/9))
        """
        if not hasattr(coordinates, "__iter__"):
            raise TypeError(f"coordinates must be a list of integers, not {coordinates!r}")
        chosen = [position(k, self._dimension, "coordinate") for k in coordinates]
        if not chosen:
            raise ValueError("a projection needs at least one coordinate")
        return self._from_state(self._alphabet.field, self._matrices[chosen], self._shift[chosen])

    def scramble(self, seed: Any = None) -> "DigitalNet":
        r"""
        Return a random copy with the same `t`-value, in which each point is uniform in the cube.

        This is a linear matrix scramble and a digital shift, in `GF(q)`, to double precision.

        INPUT:

        - ``seed`` -- (optional) non-negative integer; by default ``set_random_seed`` decides

        EXAMPLES::

            sage: import sage_grooa
            sage: net = designs.ordered_orthogonal_array_RTS(4, 3).net()
            sage: copy = net.scramble(seed=1); copy
            Shifted digital net of 4^3 points in dimension 5 over Finite Field in z2 of size 2^2
            sage: copy.t_value(), copy == net.scramble(seed=1), copy == net.scramble(seed=2)
            (0, True, False)
        """
        affine = scrambled(self._alphabet, self._affine(), random_generator(seed))
        return self._from_state(self._alphabet.field, affine[:, :, :-1], affine[:, :, -1])

    def integrate(self, g: Any, replications: Any = 16, seed: Any = None) -> IntegralEstimate:
        r"""
        Estimate the integral of ``g`` over the unit cube from independent scrambles.

        INPUT:

        - ``g`` -- a symbolic expression or polynomial, whose variables in order are the
          coordinates; a function of a numpy array with a row for each point; or a function with
          an array argument for each coordinate
        - ``replications`` -- (default: 16) the number of scrambles, at least 2
        - ``seed`` -- as for :meth:`scramble`

        OUTPUT: the named floats ``estimate`` and ``standard_error``

        EXAMPLES::

            sage: import sage_grooa
            sage: net = designs.ordered_orthogonal_array_RTS(2, 12).net()
            sage: x, y, z = var("x y z")
            sage: net.integrate(x * y * z, seed=0)  # abs tol 1e-4
            IntegralEstimate(estimate=0.125, standard_error=0.00001)
            sage: net.integrate(lambda points: points.max(axis=1), seed=0).estimate  # abs tol 1e-3
            0.75
        """
        function, random = integrand(g, self._dimension), random_generator(seed)
        replications = integer(replications, "replications", 2)
        require_time(
            replications * self._dimension * (10**5 + 5 * self._size),
            f"integrating over {replications} copies of {self._size} points",
        )
        copies = (self.scramble(random)._float_chunks() for _ in range(replications))
        return mean_over_copies(function, copies, self._size)

    def _float_chunks(self) -> Iterator[Array]:
        return (self._floats.between(*chunk) for chunk in self._chunks(0, self._size, _FLOAT_CHUNK))

    def qmc_engine(self) -> Any:
        r"""
        Return a ``scipy.stats.qmc.QMCEngine`` that hands out the points in order, each once.

        EXAMPLES::

            sage: import sage_grooa
            sage: engine = designs.ordered_orthogonal_array_RTS(2, 2).net().qmc_engine()
            sage: engine.fast_forward(2).random(2)
            array([[0.5 , 0.25, 0.75],
                   [0.75, 0.75, 0.25]])
            sage: engine.random(1)
            Traceback (most recent call last):
            ...
            ValueError: cannot take 1 more points: 4 of the net's 4 are used
        """
        from sage_grooa.nets._engine import NetEngine

        return NetEngine(self)

    def star_discrepancy(self, workers: Any = None) -> Any:
        r"""
        Return the exact :func:`~sage_grooa.star_discrepancy` of the points.

        EXAMPLES::

            sage: import sage_grooa
            sage: x = polygen(GF(2))
            sage: designs.ordered_orthogonal_array_GR(x^4 + x^3 + 1).net().star_discrepancy()
            95/512
        """
        return self.star_discrepancy_box(workers).discrepancy

    def star_discrepancy_box(self, workers: Any = None) -> DiscrepancyBox:
        r"""
        Return the :func:`~sage_grooa.star_discrepancy_box` of the points.

        EXAMPLES::

            sage: import sage_grooa
            sage: designs.ordered_orthogonal_array_RTS(2, 2).net().star_discrepancy_box()
            DiscrepancyBox(corner=(3/4, 3/4, 3/4), closed=True, n_points=4, discrepancy=37/64)
        """
        return worst_box(self._exact_coordinates, workers)

    def star_discrepancy_bounds(self, seconds: Any = 10, workers: Any = None) -> DiscrepancyBounds:
        r"""
        Return the :func:`~sage_grooa.star_discrepancy_bounds` of the points.

        The upper bound is at most Niederreiter's, from the `t`-value. If the points cannot be made
        within the time or the memory limit, that bound and `1/2N` are all there is.

        EXAMPLES::

            sage: import sage_grooa
            sage: designs.ordered_orthogonal_array_RTS(2, 2).net().star_discrepancy_bounds()
            DiscrepancyBounds(low=37/64, high=37/64)
            sage: net = designs.ordered_orthogonal_array_RTS(2, 40).net()
            sage: net.star_discrepancy_bounds().high * 2^40
            821
        """
        return net_bounds(self, seconds, workers)

    def plot(self, intervals: Any = False, **options: Any) -> Any:
        r"""
        Return a picture of the projections on each pair of coordinates.

        It shows at most 65536 points and 10 dimensions.

        INPUT:

        - ``intervals`` -- (default: ``False``) a pair `(a, b)` draws the `q^a \times q^b`
          elementary intervals; ``True`` draws the smallest ones that all hold equally many points
        - ``options`` -- passed on to Sage's ``point2d``

        EXAMPLES::

            sage: import sage_grooa
            sage: net = designs.ordered_orthogonal_array_RTS(3, 3).net()
            sage: net.plot()
            Graphics Array of size 2 x 3
            sage: net.projection([0, 2]).plot(intervals=(2, 1), color="red")
            Graphics object consisting of 1 graphics primitive
        """
        from sage_grooa.nets._pictures import plot_projections

        return plot_projections(self, intervals, options)
