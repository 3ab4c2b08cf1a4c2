import struct
import zlib
from pathlib import Path
from random import Random

import pytest

import fst
from fst.api.machine import machine_from_bytes
from fst.machine import storage
from tests.fst.simulator.programs import random_program, random_text

VERSION_1 = Path(__file__).with_name("version-1.inrm")


def resealed(data):
    """With a header that fits the body, as only deliberate damage would have."""
    body = data[storage.HEADER.size :]
    return storage.HEADER.pack(storage.MAGIC, storage.VERSION, zlib.crc32(body), len(body)) + body


def test_a_program_comes_back_as_it_was_stored():
    random = Random(0)
    for _ in range(50):
        program = random_program(random)
        assert storage.parse(storage.dump(program, {"a": 1}), "m") == (program, {"a": 1})


def test_a_machine_of_format_1_still_runs_and_reports():
    result = fst.load(VERSION_1).transduce("+I þorn+I 1+I ash", on_error="copy")
    assert result.output == "<i>þorn</i>+I 1<i>ash</i>"
    [fault] = result.errors
    assert (fault.offset, fault.restart, [rule.name for rule in fault.rules]) == (11, ("italic.inr", 2), ["Word"])


def test_every_truncation_and_every_flipped_byte_is_refused():
    data = storage.dump(random_program(Random(1)))
    flipped = [data[:at] + bytes([data[at] ^ 0x10]) + data[at + 1 :] for at in range(len(data))]
    for damaged in [*(data[:size] for size in range(len(data))), *flipped, data + b"\0"]:
        with pytest.raises(fst.FileError, match=r"^m\.inrm: error: "):
            machine_from_bytes(damaged, "m.inrm")


def test_a_later_format_is_named():
    data = bytearray(storage.dump(random_program(Random(1))))
    struct.pack_into("<I", data, len(storage.MAGIC), 7)
    with pytest.raises(fst.FileError, match="format 7"):
        machine_from_bytes(bytes(data), "m")


def test_damage_behind_a_good_checksum_is_refused_or_runs_within_bounds():
    random, refused, ran = Random(2), 0, 0
    for _ in range(3000):
        program = random_program(random)
        data = bytearray(storage.dump(program))
        for _ in range(random.randint(1, 3)):
            data[-random.randint(1, random.choice([60, len(data)]))] = random.choice([0, 1, 2, 5, 49, 57, 255])
        try:
            machine = machine_from_bytes(resealed(bytes(data)), "m")
        except fst.InrkitError:
            refused += 1
            continue
        text = random_text(random, program, 40, 0.1)
        assert machine.transduce(text, lines=random.random() < 0.3).stats.bytes_in <= len(text.encode())
        ran += 1
    assert min(refused, ran) > 100
