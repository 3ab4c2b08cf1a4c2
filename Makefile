PYTHON ?= python3
BIN := .venv/bin
NATIVE := $(shell find fst dictionary_markup spelling_rules -name '*.pyx' -o -name '*.pxd' -o -name '*.[ch]')

SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
NATIVE_TESTS := $(addprefix tests/fst/, simulator machine files algebra/test_minimization.py) \
	$(addprefix tests/spelling_rules/, letters model)

.PHONY: install demo test lint sanitize wheel-check

install: .venv/installed

.venv/installed: pyproject.toml setup.py $(NATIVE)
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	$(BIN)/python -m compileall -q fst dictionary_markup spelling_rules
	touch $@

# The sample has one keying error, so status 1, "faults found", is the right outcome.
demo: install
	$(BIN)/retag convert examples/sample.icc; test $$? = 1

test: install
	$(BIN)/python -m pytest -q

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# The native modules again, under AddressSanitizer, in a copy of the packages that the tests are run from.
sanitize: install
	rm -rf build/sanitize
	CFLAGS="$(SANITIZERS)" CXXFLAGS="$(SANITIZERS)" LDFLAGS="$(SANITIZERS)" \
		$(BIN)/python setup.py --quiet build --build-base build/sanitize --build-lib build/sanitize/lib
	cp -r tests tools examples grammars pyproject.toml build/sanitize/lib
	cd build/sanitize/lib && ASAN_OPTIONS=detect_leaks=0 PYTHONMALLOC=malloc \
		LD_PRELOAD="$$($(CC) -print-file-name=libasan.so) $$($(CC) -print-file-name=libstdc++.so)" \
		$(CURDIR)/$(BIN)/python -m pytest -q $(NATIVE_TESTS)

# The wheel is built from the source archive, so a file missing from either shows.
wheel-check: install
	rm -rf dist && mkdir -p build
	$(BIN)/python -m build --outdir dist . > build/wheel.log 2>&1 || { cat build/wheel.log; exit 1; }
	PYTHON=$(BIN)/python tools/check_install.sh dist/*.whl
