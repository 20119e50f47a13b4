import sys
from pathlib import Path

import sage_grooa

sys.path.insert(0, str(Path(__file__).parent))

project = "sage_grooa"
author = "The sage_grooa developers"
copyright = "the sage_grooa developers, GPL-2.0-or-later"
release = sage_grooa.__version__

extensions = [
    "sphinx.ext.autodoc",
    "sphinx.ext.mathjax",
    # Copies MathJax beside the pages, so that formulas need no network.
    "sphinx-mathjax-offline",
    "matplotlib.sphinxext.plot_directive",
    "computed_tables",
]
exclude_patterns = ["_build"]
default_role = "math"
highlight_language = "python"
autodoc_member_order = "bysource"
autodoc_typehints = "none"
add_module_names = False

plot_formats = [("png", 110)]
plot_html_show_formats = False
plot_html_show_source_link = False

html_theme = "furo"
html_title = "sage_grooa"
html_static_path = ["tables.css"]
html_css_files = ["tables.css"]
