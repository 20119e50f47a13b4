"""The kinds of array that pass between Python and the kernels."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

# Field elements or column numbers. The kernels take them C-contiguous.
Symbols = NDArray[np.uint32]
# The rows of an array, in the narrowest type that holds its symbols.
Table = NDArray[np.unsignedinteger]
Integers = NDArray[np.integer]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
# Exact values: machine integers, floats, or Python's integers and fractions.
Numerators = NDArray[np.int64] | NDArray[np.float64] | NDArray[np.object_]

# Called now and then during long work, which it stops by raising.
Watch = Callable[[], None] | None
