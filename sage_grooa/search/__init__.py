"""Sweeps over polynomials, and their tables."""

from sage_grooa import startup  # noqa: F401

# isort: split
from sage_grooa.search._kinds import KIND_NAMES
from sage_grooa.search._paper import COVERAGE_DEGREES, DISCREPANCY_DEGREES, decimal, paper_tables
from sage_grooa.search._records import table_text
from sage_grooa.search.comparison import compare_constructions
from sage_grooa.search.result import SearchResult
from sage_grooa.search.sweep import search_polynomials

__all__ = [
    "COVERAGE_DEGREES",
    "DISCREPANCY_DEGREES",
    "KIND_NAMES",
    "SearchResult",
    "compare_constructions",
    "decimal",
    "paper_tables",
    "search_polynomials",
    "table_text",
]
