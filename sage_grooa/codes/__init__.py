"""A generator matrix seen as a code in the Niederreiter-Rosenbloom-Tsfasman metric."""

from sage_grooa import startup  # noqa: F401

# isort: split
from sage_grooa.codes._weights import reverse_blocks
from sage_grooa.codes.generalized_runs_code import GeneralizedRunsCode
from sage_grooa.codes.nrt_code import NRTLinearCode, code_of_basis

__all__ = ["GeneralizedRunsCode", "NRTLinearCode", "code_of_basis", "reverse_blocks"]
