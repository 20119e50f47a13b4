r"""
Ordered orthogonal arrays, digital nets and NRT codes from LFSRs

Importing this package adds its constructions to Sage's ``designs`` and ``codes`` catalogues.
The names in ``__all__`` are the public interface; the modules that define them are not.

EXAMPLES::

    sage: import sage_grooa
    sage: x = polygen(GF(3))
    sage: designs.ordered_orthogonal_array_GR(x^5 + 2*x + 1)
    Generalized Runs OOA(243; 5, 4, 5, 3) of x^5 + 2*x + 1
"""

import importlib as _importlib

from sage_grooa import catalog as _catalog

__version__ = "0.1.0"

# Names load on first use: the import stays quick, and workers can reach the kernels without Sage.
_MODULE_OF = {
    "limits": "_limits",
    "LFSRStream": "lfsr.stream",
    "GROrbitDecomposition": "lfsr.orbits",
    "DigitalNet": "nets.digital_net",
    "star_discrepancy": "nets.discrepancy",
    "star_discrepancy_box": "nets.discrepancy",
    "star_discrepancy_bounds": "nets.discrepancy",
    "NRTLinearCode": "codes.nrt_code",
    "GeneralizedRunsCode": "codes.generalized_runs_code",
    "OrderedOrthogonalArray": "arrays.array",
    "LinearOrderedOrthogonalArray": "arrays.linear",
    "is_ordered_orthogonal_array": "arrays.verification",
    "uncovered_columns": "arrays.verification",
    "GeneralizedRunsOOA": "constructions.generalized_runs",
    "ordered_orthogonal_array_GR": "constructions.generalized_runs",
    "ordered_orthogonal_array_RUNS": "constructions.runs",
    "ordered_orthogonal_array_RTS": "constructions.rts",
    "ordered_orthogonal_arrays": "constructions.by_parameters",
    "best_polynomial": "constructions.best_polynomials",
    "search_polynomials": "search.sweep",
    "SearchResult": "search.result",
    "compare_constructions": "search.comparison",
    "read_arrays": "formats.array_files",
    "write_array": "formats.array_files",
    "read_net": "formats.net_files",
    "write_net": "formats.net_files",
}

__all__ = list(_MODULE_OF)


def __getattr__(name: str) -> object:
    if name not in _MODULE_OF:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    _catalog._install()
    value = getattr(_importlib.import_module(f"{__name__}.{_MODULE_OF[name]}"), name)
    globals()[name] = value
    return value


def __dir__() -> list[str]:
    return sorted([*__all__, "__version__"])


if _catalog._is_sage_process():
    _catalog._install()
