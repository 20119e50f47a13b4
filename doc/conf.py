import sage_grooa

project = "sage_grooa"
author = "The sage_grooa developers"
copyright = "the sage_grooa developers, GPL-2.0-or-later"
release = sage_grooa.__version__

extensions = ["sphinx.ext.autodoc", "sphinx.ext.mathjax"]
exclude_patterns = ["_build"]
default_role = "math"
highlight_language = "python"
autodoc_member_order = "bysource"
autodoc_typehints = "none"

html_theme = "furo"
html_title = "sage_grooa"
