"""Damages a model behind a correct checksum, loads it and uses it: python -m tools.fuzz_model MODEL [--rounds N]

Each round must end in a working model or a FileError. Build with AddressSanitizer to see stray reads as well.
"""

import argparse
import copy
import random
from pathlib import Path
from typing import Any

import numpy as np

from fst.errors import FileError
from spelling_rules.model.container import Arrays, pack, unpack
from spelling_rules.model.storage import model_from_bytes

TOKENS = ["de", "v", "chamyllana", "Ŵaryuano", "tal", "ao", "nde", "ch•ra", "pa-lly", "y" * 48, "doe", "kynge", ","]
ODD_NUMBERS = [0, 1, 2, -1, 47, 48, 255, 65_536, 0x110000, 2**31 - 1, -(2**31)]
ODD_VALUES: list[Any] = [None, -1, 0, 10**9, 1.5, "", "x" * 99, [], [[]], {}, {"": {}}, True]


def damage_array(arrays: Arrays, chance: random.Random) -> None:
    name = chance.choice(sorted(arrays))
    array = arrays[name].copy()
    kind = chance.randrange(8)
    if kind < 5 and array.size:
        for _ in range(chance.choice((1, 1, 3, 50))):
            near = array.flat[chance.randrange(array.size)].item() + chance.randint(-1, 1)
            number = chance.choice((near, near, chance.choice(ODD_NUMBERS)))
            array.flat[chance.randrange(array.size)] = np.array(number).astype(array.dtype)
    elif kind == 5:
        array = array[: chance.choice((0, 1, -1))]
    elif kind == 6:
        array = array.astype(chance.choice(("<f4", "<i4", "<u8"))).reshape(chance.choice(((-1,), (-1, 1))))
    else:
        array = arrays[chance.choice(sorted(arrays))]
    arrays[name] = array


def damage_description(holder: Any, chance: random.Random) -> None:
    key = chance.choice(list(holder)) if isinstance(holder, dict) else chance.randrange(len(holder))
    if isinstance(holder[key], dict | list) and holder[key] and chance.random() < 0.7:
        damage_description(holder[key], chance)
    elif chance.random() < 0.3:
        del holder[key]
    else:
        holder[key] = chance.choice(ODD_VALUES)


def fuzz(data: bytes, rounds: int, seed: int = 0) -> int:
    """How many of the damaged models were refused."""
    sound_description, sound_arrays = unpack(data, "model")
    chance = random.Random(seed)
    refused = 0
    for _ in range(rounds):
        description, arrays = copy.deepcopy(sound_description), dict(sound_arrays)
        with np.errstate(all="ignore"):
            if chance.random() < 0.75:
                damage_array(arrays, chance)
            else:
                damage_description(description, chance)
            try:
                model = model_from_bytes(pack(description, arrays))
            except FileError:
                refused += 1
            else:
                model.standardise(TOKENS)
    return refused


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("--rounds", type=int, default=2000)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    refused = fuzz(arguments.model.read_bytes(), arguments.rounds, arguments.seed)
    print(f"{arguments.rounds} damaged models: {refused} refused, and the others ran")


if __name__ == "__main__":
    main()
