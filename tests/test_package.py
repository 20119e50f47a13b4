import ast
import inspect
from pathlib import Path

import pytest
from processes import run_python

import sage_grooa

LAYERS = [
    "kernels",
    "fields",
    "lfsr",
    "nets",
    "codes",
    "arrays",
    "constructions",
    "search",
    "formats",
]


def test_import_adds_the_catalogue_entries_and_loads_little():
    output = run_python("""
        import sys
        from sage.all import *
        before = set(sys.modules)
        import sage_grooa
        print("numpy" in set(sys.modules) - before)
        print(designs.ordered_orthogonal_array_RTS(3, 2).parameters())
    """)
    assert output == "False\n(9, 2, 4, 2, 3)\n"


def test_import_before_sage():
    output = run_python("""
        import sage_grooa
        from sage.all import designs
        print("ordered_orthogonal_array_GR" in dir(designs))
    """)
    assert output == "True\n"


def test_a_thread_reaches_the_kernels_without_sage():
    output = run_python("""
        import sys, threading
        def work():
            import sage_grooa.kernels.native
            try:
                sage_grooa.LFSRStream
            except ImportError as error:
                print("main thread" in str(error))
        thread = threading.Thread(target=work)
        thread.start()
        thread.join()
        print("sage.rings.integer" in sys.modules)
    """)
    assert output == "True\nFalse\n"


@pytest.mark.parametrize("name", sage_grooa.__all__)
def test_public_names_have_examples(name):
    value = getattr(sage_grooa, name)
    assert "sage: " in value.__doc__
    for member, method in vars(value).items() if inspect.isclass(value) else ():
        if inspect.isroutine(method) and not member.startswith("_"):
            assert "sage: " in (inspect.getdoc(getattr(value, member)) or ""), member


def test_imports_point_one_way():
    root = Path(sage_grooa.__file__).parent
    for path in root.rglob("*.py"):
        layer = path.relative_to(root).parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text())):
            parts = (node.module or "").split(".") if isinstance(node, ast.ImportFrom) else [""]
            assert not (layer == "kernels" and parts[0] == "sage"), path
            if layer in LAYERS and parts[0] == "sage_grooa" and parts[1:] and parts[1] in LAYERS:
                assert LAYERS.index(parts[1]) <= LAYERS.index(layer), path
