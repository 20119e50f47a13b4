r"""
Entries in Sage's ``designs`` and ``codes`` catalogues

EXAMPLES::

    sage: import sage_grooa
    sage: "ordered_orthogonal_array_GR" in dir(designs)
    True
"""

import sys
import threading
from functools import cache
from importlib import import_module
from importlib.util import find_spec

_ENTRIES = {
    "sage.combinat.designs.design_catalog": [
        "best_net",
        "ordered_orthogonal_array_GR",
        "ordered_orthogonal_array_RUNS",
        "ordered_orthogonal_array_RTS",
        "ordered_orthogonal_arrays",
    ],
    "sage.coding.codes_catalog": ["GeneralizedRunsCode", "NRTLinearCode"],
}
_RENAMED = {"best_net": "digital_net"}


def is_sage_process() -> bool:
    """Whether to load Sage on import, which a worker thread cannot and a pool worker need not."""
    if threading.current_thread() is not threading.main_thread():
        return False
    if "sage.rings.integer" in sys.modules:
        return True
    multiprocessing = sys.modules.get("multiprocessing")
    in_pool = multiprocessing is not None and multiprocessing.parent_process() is not None
    dask_worker = getattr(sys.modules.get("distributed"), "Worker", None)
    return (
        not (in_pool or getattr(dask_worker, "_instances", None)) and find_spec("sage") is not None
    )


@cache
def install() -> None:
    import_module("sage_grooa.startup")
    from sage.misc.lazy_import import lazy_import

    for catalog, names in _ENTRIES.items():
        entries = [_RENAMED.get(name, name) for name in names]
        lazy_import("sage_grooa", names, entries, namespace=vars(import_module(catalog)))
