"""The name under which a saved Sage session holds ``limits``. It must never move."""

from sage_grooa.core import Limits

__all__ = ["Limits"]
