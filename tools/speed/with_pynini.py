"""Applies OpenFst files to each line by composition: `python -m tools.speed.with_pynini FST...`."""

import sys

import pynini

if __name__ == "__main__":
    passes = [pynini.Fst.read(path).arcsort() for path in sys.argv[1:]]
    for line in sys.stdin.buffer:
        text = line.decode().removesuffix("\n")
        for transducer in passes:
            text = pynini.shortestpath(pynini.accep(pynini.escape(text)) @ transducer).string()
        sys.stdout.buffer.write(f"{text}\n".encode())
