"""The name by which stored pickles rebuild their objects. It must never move."""

from sage_grooa.core import restore

__all__ = ["restore"]
