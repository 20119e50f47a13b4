"""Nets without end, and integration to a tolerance."""

from sage_grooa import startup  # noqa: F401

# isort: split
from sage_grooa.sequences._initial_values import initial_values_text
from sage_grooa.sequences._matrices import degrees
from sage_grooa.sequences.digital_sequence import DigitalSequence

__all__ = ["DigitalSequence", "degrees", "initial_values_text"]
