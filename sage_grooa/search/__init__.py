"""Sweeps and optimizers, and the commands that make the stored tables."""

from sage_grooa import startup  # noqa: F401

# isort: split
from sage_grooa.search._array_records import improve_table
from sage_grooa.search._kinds import KIND_NAMES
from sage_grooa.search._net_records import improve_nets
from sage_grooa.search._paper import COVERAGE_DEGREES, DISCREPANCY_DEGREES, decimal, paper_tables
from sage_grooa.search._polynomial_records import table_text
from sage_grooa.search._sequence_bases import tune_other_base
from sage_grooa.search._sequence_tuning import tune_sequence
from sage_grooa.search.comparison import compare_constructions
from sage_grooa.search.net_optimizer import search_net
from sage_grooa.search.net_tuner import tuned_net
from sage_grooa.search.optimizer import optimize_array
from sage_grooa.search.result import SearchResult
from sage_grooa.search.sweep import search_polynomials

__all__ = [
    "COVERAGE_DEGREES",
    "DISCREPANCY_DEGREES",
    "KIND_NAMES",
    "SearchResult",
    "compare_constructions",
    "decimal",
    "improve_nets",
    "improve_table",
    "optimize_array",
    "paper_tables",
    "search_net",
    "search_polynomials",
    "table_text",
    "tune_other_base",
    "tune_sequence",
    "tuned_net",
]
