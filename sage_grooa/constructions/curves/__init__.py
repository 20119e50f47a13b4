"""Algebraic curves with many places, and the series of their functions."""
