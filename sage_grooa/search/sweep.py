r"""
The search over all polynomials of one degree
"""

from contextlib import ExitStack

import numpy as np

from sage_grooa.core import (
    FieldLike,
    IntegerLike,
    PathLike,
    Workers,
    alphabet,
    finite_field,
    integer,
    limits,
    measure_named,
    require_memory,
    require_time,
    thread_count,
)
from sage_grooa.kernels.common import Field, Integers
from sage_grooa.kernels.lfsr import SymmetryClasses, symmetry_classes
from sage_grooa.kernels.sweep import Problem
from sage_grooa.nets import require_point_memory
from sage_grooa.search._checkpoint import open_checkpoint
from sage_grooa.search._progress import progress_bar
from sage_grooa.search._scheduling import ExecutorLike, Results, evaluate_all, require_executor
from sage_grooa.search.result import SearchResult

_BYTES_PER_POLYNOMIAL = 120
_SAMPLED_POLYNOMIALS = 5


def _classes(kernel: Field, problem: Problem) -> SymmetryClasses:
    q, t, symmetric = problem.q, problem.t, measure_named(problem.measure).symmetric
    task = f"listing the {q}^{t} polynomials"
    require_memory(_BYTES_PER_POLYNOMIAL * q ** min(t, 1000), task)
    require_time(2 * t * q ** (t if symmetric else t + 1), task)
    return symmetry_classes(kernel, t, problem.blocks, symmetric)


def _typical_nanoseconds(problem: Problem, codes: Integers) -> float:
    sample = np.random.default_rng(0).permutation(codes)[:_SAMPLED_POLYNOMIALS].tolist()
    estimates = []
    for code in sample:
        estimates.append(problem.nanoseconds(code, limits.memory))
        if min(estimates) > 1e12 * limits.seconds:
            break
    return float(np.median(estimates)) if estimates else 0.0


def search_polynomials(
    q: FieldLike,
    t: IntegerLike,
    measure: str = "coverage",
    blocks: IntegerLike | None = None,
    *,
    workers: Workers = None,
    executor: ExecutorLike = None,
    checkpoint: PathLike | None = None,
    progress: bool | None = None,
) -> SearchResult:
    r"""
    Measure the Generalized Runs array of every monic polynomial of degree `t` with `f(0) \neq 0`
    and a given number of blocks.

    Coverage is computed once for each class under `f(x) \mapsto f(ax)` and Frobenius.

    INPUT:

    - ``q`` -- prime power or finite field
    - ``t`` -- positive integer; the degree
    - ``measure`` -- ``"coverage"`` (default) or ``"star_discrepancy"``
    - ``blocks`` -- (default: `q + 1`, which means no root) from 2 to `q + 1`
    - ``workers`` -- (default: every core) the number of threads, or of the executor's workers
    - ``executor`` -- (optional) a ``concurrent.futures.Executor`` or a Dask ``Client``
    - ``checkpoint`` -- (optional) the path of a file that keeps results as they arrive, and from
      which the same call resumes
    - ``progress`` -- whether to show a progress bar; by default, in a terminal or a notebook

    ``limits.seconds`` bounds the whole search. With a checkpoint or an executor it bounds each
    polynomial instead.

    OUTPUT: a :class:`SearchResult`

    EXAMPLES:

    The best polynomial need not be primitive, or even irreducible::

        sage: from sage_grooa import search_polynomials
        sage: result = search_polynomials(2, 8); result
        Coverage of 64 polynomials of degree 8 with 3 blocks over Finite Field of size 2
        sage: [f.factor() for f in result.best_polynomials()]
        [(x^2 + x + 1) * (x^6 + x^5 + x^4 + x + 1)]
        sage: result.best_value().n(20), result.primitive().best_value().n(20)
        (0.41745, 0.39837)

    For the star discrepancy, less is better::

        sage: search_polynomials(3, 3, measure="star_discrepancy").best_value().n(20)
        0.14970

    A second call finds its results in the checkpoint::

        sage: path = tmp_filename(ext=".sqlite")
        sage: search_polynomials(3, 4, checkpoint=path) == search_polynomials(3, 4, checkpoint=path)
        True
        sage: search_polynomials(3, 5, checkpoint=path)
        Traceback (most recent call last):
        ...
        ValueError: the checkpoint ... is of another search: its t is 4, not 5; it was left as it is
    """
    symbols, t = alphabet(finite_field(q)), integer(t, "the degree t", 1)
    title = measure_named(measure).title
    blocks = symbols.q + 1 if blocks is None else integer(blocks, "blocks")
    if not 2 <= blocks <= symbols.q + 1:
        raise ValueError(f"blocks must be from 2 to q + 1 = {symbols.q + 1}, not {blocks}")
    thread_count(workers)
    require_executor(executor)
    problem = Problem(measure, symbols.p, symbols.modulus, t, blocks)
    if measure == "star_discrepancy":
        require_point_memory(symbols.q ** min(t, 100), blocks)
    codes, classes, leaders = _classes(symbols.kernel, problem)

    each = _typical_nanoseconds(problem, leaders)
    require_time(each, f"the {title} of one polynomial")
    if checkpoint is None and executor is None:
        require_time(each * len(leaders), "this search", "give it a checkpoint or an executor")

    with ExitStack() as cleanup:
        file = None
        if checkpoint is not None:
            file = cleanup.enter_context(open_checkpoint(checkpoint, problem))
        known = file.load() if file else {}
        pending = leaders[~np.isin(leaders, list(known))]
        label = f"GF({symbols.q}), t = {t}"
        bar = cleanup.enter_context(progress_bar(progress, label, len(known), len(leaders)))

        def report(results: Results) -> None:
            if file and results:
                file.save(results)
            known.update(results)
            bar.update(len(results))

        evaluate_all(problem, pending, int(min(limits.memory, 2**62)), executor, workers, report)

    numerators = np.array([known[code] for code in leaders.tolist()], object)[classes]
    return SearchResult._from_state(symbols.field, measure, t, blocks, codes, numerators)
