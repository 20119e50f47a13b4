"""The left-justified column sets that are dependent in a matrix, within the time limit."""

from functools import cache

from sage_grooa.core._fields import Alphabet
from sage_grooa.core._limits import limits, require_time
from sage_grooa.kernels.common import Symbols
from sage_grooa.kernels.verification import DependentSets, count_sets

_NEGLIGIBLE_NANOSECONDS, _LONG_NANOSECONDS = 10**5, 10**9


def count_blocks(columns: int, depth: int) -> int:
    if columns % depth:
        raise ValueError(f"{columns} columns do not split into blocks of depth {depth}")
    return columns // depth


def _sets(alphabet: Alphabet, generator: Symbols, depth: int, size: int) -> DependentSets:
    return DependentSets(alphabet.kernel, generator, depth, size, limits.memory)


def _hunt(sets: DependentSets) -> list[int]:
    """Look briefly for a dependent set before a long check, or the refusal of one."""
    if (cost := sets.nanoseconds()) < min(_LONG_NANOSECONDS, 1e9 * limits.seconds):
        return []
    return sets.hunt(min(min(cost, 16 * _LONG_NANOSECONDS) / 16, 1e9 * limits.seconds))


def _check(sets: DependentSets, size: int) -> list[int]:
    task = f"checking the rank of every left-justified set of {size} columns"
    require_time(sets.nanoseconds(), task)
    return sets.find()


def dependent_set(alphabet: Alphabet, generator: Symbols, depth: int, size: int) -> list[int]:
    """A dependent left-justified set of at most ``size`` columns, or the empty list."""
    if size > len(generator):
        return list(range(len(generator) + 1))
    sets = _sets(alphabet, generator, depth, size)
    return _hunt(sets) or _check(sets, size)


def independent_size(
    alphabet: Alphabet, generator: Symbols, depth: int, task: str, proved: int = 0
) -> int:
    """The greatest size, ``proved`` or more, up to which left-justified sets are independent."""
    rows, columns = generator.shape

    @cache
    def cost(size: int) -> float:
        return _sets(alphabet, generator, depth, size).nanoseconds()

    def random_matrices_pass(size: int) -> bool:
        return bool(count_sets(size, columns // depth, depth) < alphabet.q ** (rows - size))

    # A check that passes is the expensive kind, so the cost may only grow by a factor each time.
    passed, most = proved, min(rows, columns)
    while passed < most:
        size = passed + 1
        budget = min(max(_NEGLIGIBLE_NANOSECONDS, 4 * cost(size)), _LONG_NANOSECONDS)
        while size < most and cost(size + 1) <= budget:
            size += 1
        sets = _sets(alphabet, generator, depth, size)
        dependent = _hunt(sets)
        if not dependent and cost(size) > _LONG_NANOSECONDS:
            # Better to refuse now than after the sizes that lead up to the likely answer.
            likely = max(filter(random_matrices_pass, range(size, most + 1)), default=size)
            require_time(cost(likely), task)
        if dependent := dependent or _check(sets, size):
            most = len(dependent) - 1
        else:
            passed = size
    return passed
