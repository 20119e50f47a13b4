"""What every layer above the kernels shares: types, checks, limits, fields, seeds and saving."""

from sage_grooa import startup  # noqa: F401

# isort: split
from sage_grooa.core._arguments import (
    integer,
    position,
    positive_real,
    python_length,
    range_length,
    thread_count,
    without_numpy_bool,
)
from sage_grooa.core._fields import (
    KERNEL_ORDER_LIMIT,
    Alphabet,
    alphabet,
    coefficient_field,
    entry_type,
    finite_field,
    matrix_symbols,
)
from sage_grooa.core._files import as_path, write_whole
from sage_grooa.core._left_justified import (
    count_blocks,
    counting_task,
    covered_size,
    dependent_set,
    independent_size,
    uncovered_set,
)
from sage_grooa.core._limits import (
    Limits,
    as_float,
    limits,
    require_generator_memory,
    require_memory,
    require_rows,
    require_time,
)
from sage_grooa.core._measures import MEASURES, measure_named
from sage_grooa.core._polynomials import (
    coefficient_symbols,
    inverse_modulo,
    monic_polynomial,
    padded_coefficients,
    random_monics,
    x_power,
)
from sage_grooa.core._progress import progress_bar
from sage_grooa.core._randomness import random_generator
from sage_grooa.core._saving import Picklable, State, Value, restore
from sage_grooa.core._types import (
    ElementLike,
    FieldLike,
    Flag,
    IntegerLike,
    Intervals,
    PathLike,
    PolynomialLike,
    RealLike,
    Rows,
    Seed,
    SymbolSet,
    UnivariateRing,
    Word,
    Workers,
)

__all__ = [
    "KERNEL_ORDER_LIMIT",
    "MEASURES",
    "Alphabet",
    "ElementLike",
    "FieldLike",
    "Flag",
    "IntegerLike",
    "Intervals",
    "Limits",
    "PathLike",
    "Picklable",
    "PolynomialLike",
    "RealLike",
    "Rows",
    "Seed",
    "State",
    "SymbolSet",
    "UnivariateRing",
    "Value",
    "Word",
    "Workers",
    "alphabet",
    "as_float",
    "as_path",
    "coefficient_field",
    "coefficient_symbols",
    "count_blocks",
    "counting_task",
    "covered_size",
    "dependent_set",
    "entry_type",
    "finite_field",
    "independent_size",
    "integer",
    "inverse_modulo",
    "limits",
    "matrix_symbols",
    "measure_named",
    "monic_polynomial",
    "padded_coefficients",
    "position",
    "positive_real",
    "progress_bar",
    "python_length",
    "random_generator",
    "random_monics",
    "range_length",
    "require_generator_memory",
    "require_memory",
    "require_rows",
    "require_time",
    "restore",
    "thread_count",
    "uncovered_set",
    "without_numpy_bool",
    "write_whole",
    "x_power",
]
