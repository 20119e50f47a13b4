"""Start Sage. Import this before any Sage module, which would otherwise hit circular imports."""

import sys
import threading
from importlib import import_module
from importlib.util import find_spec

if find_spec("sage") is None:
    raise ImportError(
        "sage_grooa needs SageMath: install it into a SageMath, or with its 'standard' or "
        "'passagemath' extra"
    )
if threading.current_thread() is not threading.main_thread():
    if "sage.rings.integer" not in sys.modules:
        raise ImportError("Sage cannot start off the main thread: import sage_grooa there first")
elif find_spec("sage.all") is not None:
    import_module("sage.all")
else:
    import_module("sage.all__sagemath_modules")
    import_module("sage.all__sagemath_graphs")
