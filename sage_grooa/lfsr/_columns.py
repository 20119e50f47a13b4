"""The columns of M(f), as elements of GF(q)[x]/(f)."""

from collections.abc import Iterable
from typing import Any

from sage_grooa._limits import require_memory
from sage_grooa.fields import Array, alphabet, symbol_array
from sage_grooa.kernels import native
from sage_grooa.lfsr._polynomials import coefficient_symbols, padded_coefficients


def root_symbols(f: Any) -> set[int]:
    return set(alphabet(f.base_ring()).symbols(f.roots(multiplicities=False)))


def count_gr_blocks(f: Any) -> int:
    """One block for infinity, and one for each field element that is not a root."""
    return int(f.base_ring().order()) + 1 - len(root_symbols(f))


def non_roots(f: Any) -> list[Any]:
    """The labels of the finite blocks, by increasing symbol."""
    symbols, roots = alphabet(f.base_ring()), root_symbols(f)
    require_memory(100 * symbols.q, f"listing the {symbols.q} elements of the field")
    return [symbols.element(beta) for beta in range(symbols.q) if beta not in roots]


def require_generator_memory(rows: int, columns: int) -> None:
    require_memory(4 * rows * columns, f"a {rows} x {columns} generator matrix")


def gr_generator(f: Any, blocks: int, depth: int) -> Array:
    """The generator matrix of the first ``blocks`` blocks of M(f)."""
    require_generator_memory(int(f.degree()), blocks * depth)
    kernel = alphabet(f.base_ring()).kernel
    return native.gr_generator(kernel, coefficient_symbols(f), blocks, depth)


def residue_columns(residues: Iterable[Any], f: Any) -> Array:
    """The matrix whose columns are the coefficients of the given residues modulo f."""
    symbols, t = alphabet(f.base_ring()), f.degree()
    columns = [symbols.symbols(padded_coefficients(g, t)) for g in residues]
    return symbol_array(symbol_array(columns).T)
