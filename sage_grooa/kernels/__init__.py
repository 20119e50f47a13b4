"""Compiled loops on plain integer buffers.

Nothing here may import Sage: worker threads and processes load this package, and Sage crashes
when it is imported or called off the main thread.
"""
