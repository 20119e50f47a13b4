# Every target sets up what it needs in .venv.
PYTHON ?= python3
VENV := .venv
BIN := $(abspath $(VENV))/bin
export PATH := $(BIN):$(PATH)

KERNEL_SOURCES := $(wildcard $(addprefix sage_grooa/kernels/*.,pyx pxi hpp))
READY := $(VENV)/.kernels-built

.PHONY: demo test lint doc sage clean

demo: $(READY)
	$(BIN)/python doc/demo.py

test: $(READY)
	$(BIN)/python -m pytest -q
	$(BIN)/sage -t --force-lib -p 2 sage_grooa doc/*.rst README.rst

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

doc: $(READY)
	$(BIN)/python -m sphinx -W --keep-going -q -b html doc doc/_build/html

sage: $(READY)
	$(BIN)/sage

$(READY): setup.cfg setup.py pyproject.toml $(KERNEL_SOURCES)
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable '.[standard,test,lint,doc]'
	touch $@

clean:
	rm -rf build dist doc/_build *.egg-info $(READY) $(addprefix sage_grooa/kernels/*.,so cpp)
