"""Fuzz the grammar compiler and the automaton loaders. Anything but a clear `InrkitError` is a finding.

    pip install atheris
    python -m tools.fuzz_grammar text|operators|files [libFuzzer options, such as -max_total_time=60]

It runs in a scratch folder, and no grammar's :save is carried out.
"""

import os
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["fst"]):
    from fst.algebra.listing import format_pr, format_save
    from fst.compiler import Grammar
    from fst.errors import InrkitError
    from fst.syntax.limits import Limits

LIMITS = Limits(max_states=2000, max_repeat=50)
LEAVES = [
    *("A", "B", "a", "b", "é", "1.a", "2.b", "Long", "'ab'", "^", "{}", "`-|`", "<edge>", "<end>"),
    *("1.ECHO", "1.NOECHO", "1.RESTART", "(,RESTART)", '"[a-f]"', '"[^b]"', "~{}"),
]
FORMS = [
    *("#*", "#+", "#?", "~#", "[#]", "F<#>", "# $ (0,0)", "# $ (1,0)", "# $ 0", "# $ 0 0"),
    *(f"# :{word}" for word in ("2", "(2)", "(0)", "alph", "acomp", "rev", "pref", "suff", "lenmin", "gen_min")),
    *(f"# :{word}" for word in ("deecho", "sseq", "GMsseq", "LMsseq")),
    *(f"# {sign} #" for sign in ("", "", ",", ",", "|", "||", "&", "-", "!", "!!", "%", "/", "$", "@", "@@")),
    *("# ~> #", "# ~>? #", "# ~> # :after # :before #"),
]
SEEDS = {
    "text": [
        b"A = {a, 'b\\n'}+ 1.RESTART; F<X> = (X, `x y`)*; B = F<A> || ~a $ (0,0);",
        b"\"[a-z]\" ~> '' :after <edge> :before b @ a ~>? b;:example (a) 'a' ~> '';",
        b"(a 2.F | b 2.G)* @ (F G*)*; _Last_ :rev :2;",
    ],
    "operators": [bytes(range(start, 256, 37)) for start in range(37)],
    "files": [
        b'(START) 0."[a-z]" 2\n2 1."=[a-z]" 3\n3 ^^ (START)\n3 -| (FINAL)\n',
        b"INR210\t2\t3\t3\t259\n0\t1\t0\t0\t\n0\t2\t0\t1\t \n2\t0\t1\t3\tEnd\n",
        b"(START)  a [ b ]  \t3\n3 -| [ -| ]  \t(FINAL)\n",
    ],
}


def exercise(text: str, byte_mode: bool) -> None:
    with suppress(InrkitError):
        grammar = Grammar(text, byte_mode=byte_mode, limits=LIMITS)
        with suppress(InrkitError):
            grammar.program()
        grammar.tape_program(None, 0)
        format_pr(grammar.symbolic(), byte_mode)
        format_save(grammar.symbolic(), byte_mode)


def try_operators(data: bytes) -> None:
    """Random text seldom gets past the parser, so here the bytes spell out expressions."""
    choices = iter(data)

    def expression(depth: int) -> str:
        choice = next(choices, 0)
        if choice < 90 or not depth:
            return LEAVES[choice % len(LEAVES)]
        first, *rest = FORMS[choice % len(FORMS)].split("#")
        return f"({first}{''.join(expression(depth - 1) + part for part in rest)})"

    exercise(f"F<X> = X a?; A = {expression(2)}; B = {expression(3)}; C = {expression(4)} | A? B?;", len(data) % 4 == 0)


def try_text(data: bytes) -> None:
    text = data.decode(errors="replace")
    if not any(word in text for word in ("load", "read", "slurp", "include")):
        exercise(text, byte_mode=len(data) % 4 == 0)


def try_file(data: bytes) -> None:
    Path("automaton").write_bytes(data)
    exercise(":load automaton;", byte_mode=len(data) % 4 == 0)


def main() -> None:
    if len(sys.argv) < 2 or sys.argv[1] not in SEEDS:
        raise SystemExit(__doc__)
    findings = os.getcwd() + os.sep
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ["INRKIT_CACHE"] = folder
        os.mkdir("corpus")
        for number, seed in enumerate(SEEDS[sys.argv[1]]):
            Path("corpus", str(number)).write_bytes(seed)
        arguments = [
            sys.argv[0],
            "corpus",
            "-max_len=160",
            "-len_control=0",
            "-timeout=30",
            f"-artifact_prefix={findings}",
            *sys.argv[2:],
        ]
        atheris.Setup(arguments, {"text": try_text, "operators": try_operators, "files": try_file}[sys.argv[1]])
        atheris.Fuzz()


if __name__ == "__main__":
    main()
