"""Fuzzes the machine loader and the kernel with atheris: `python -m tools.fuzz_machine -max_total_time=60`.

An input is a machine file's body, a separator, and a text. Its header is made to fit, so that the damage gets past the
checksum. Whatever loads must give the same results in one piece as byte by byte with no cache. To guide the fuzzer by
the C code and check its memory too, build with CC=clang CFLAGS=-fsanitize=address,fuzzer-no-link.
"""

import sys
import tempfile
import zlib
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["fst"]):
    import fst
    from fst.api.machine import machine_from_bytes
    from fst.machine import storage
    from fst.simulator.passes import Engine, Pass
    from fst.simulator.settings import ON_ERROR, Options, Tuning

SEPARATOR = b"\n--\n"
SEEDS = {
    "(1.RESTART ('+I ', '<i>') 1.ECHO \"[a-zé]\"+ 1.NOECHO (, '</i>') | 1.RESTART '\\n')*;": "+I ash+I é?m\n" * 20,
    "((a, x) | (a, 'yy') | 1.RESTART b)* (c $ (0,0))?;": "aabab?abc",
    "(1.RESTART ('[' ~']'* ']' | 'ab'))*;": "ab[" * 70,
    "{(a, x), (b, y)}* (a, '!') 1.ECHO ({a, b} :4);": "abbabaaab" * 30,
}


def outcome(engine: Engine, options: Options, pieces: list[bytes]) -> object:
    output = bytearray()
    running = Pass(engine, options, output.extend, "text")
    for piece in pieces:
        running.feed(piece)
    running.finish()
    return output, running.take_faults(), running.counts


def try_input(data: bytes) -> None:
    body, _, text = data.partition(SEPARATOR)
    header = storage.HEADER.pack(storage.MAGIC, storage.VERSION, zlib.crc32(body), len(body))
    try:
        machine = machine_from_bytes(header + body, "fuzzed")
    except fst.InrkitError:
        return
    machine.transduce(text.decode(errors="replace"))
    options = Options(ON_ERROR[len(text) % 3], lines=len(text) % 5 == 0)
    whole = outcome(Engine(machine.program, Tuning(context=4, narrow_lanes=True)), options, [text])
    single_bytes = [bytes([byte]) for byte in text]
    if whole != outcome(Engine(machine.program, Tuning(context=4, cache_size=0)), options, single_bytes):
        raise AssertionError("the results depend on how the text was cut")


def main() -> None:
    with tempfile.TemporaryDirectory() as corpus:
        for number, (grammar, text) in enumerate(SEEDS.items()):
            body = storage.dump(fst.compile(grammar).program)[storage.HEADER.size :]
            Path(corpus, str(number)).write_bytes(body + SEPARATOR + text.encode())
        atheris.Setup([*sys.argv, corpus], try_input)
        atheris.Fuzz()


if __name__ == "__main__":
    main()
