"""Build the kernels. Everything else about the package is in setup.cfg."""

from glob import glob

from Cython.Build import cythonize
from setuptools import Extension, setup

native = Extension(
    "sage_grooa.kernels.native",
    sources=["sage_grooa/kernels/native.pyx"],
    depends=sorted(glob("sage_grooa/kernels/*.hpp")),
    include_dirs=["sage_grooa/kernels"],
    language="c++",
    extra_compile_args=["-std=c++17", "-O3", "-g0", "-pthread"],
    extra_link_args=["-pthread"],
)

setup(ext_modules=cythonize([native]))
