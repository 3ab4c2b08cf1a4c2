"""Trains a model on each set and scores it beside the baseline: python -m tools.spelling_accuracy DATA [SET]..."""

import argparse
import time
from pathlib import Path

from spelling_rules import Evaluation, evaluate, train
from tools.spelling_sets import BASELINES, DataSet, first_tokens, read_set

SMALL_PT = "pt-37000"
SMALL_PT_TOKENS = 37_000
VARD2_F_SCORE = 83.71
COLUMNS = ("accuracy", "baseline", "fewer errors", "seen", "unseen", "top 3", "F", "calibration", "CPU s")


def measure(data: DataSet) -> tuple[Evaluation, float]:
    started = time.process_time()
    model = train(data.train, lexicon=data.lexicon)
    seconds = time.process_time() - started
    return evaluate(model, data.test), seconds


def row(name: str, result: Evaluation, baseline: float | None, seconds: float) -> str:
    accuracy = result.accuracy.percent or 0
    fewer = baseline and 100 * (accuracy - baseline) / (100 - baseline)
    shares = (share.percent for share in (result.seen, result.unseen, result.in_top))
    figures = (accuracy, baseline, fewer, *shares, result.f_score, result.calibration_error)
    return " | ".join(
        ["", name, *("-" if figure is None else f"{figure:.2f}" for figure in figures), f"{seconds:.0f}", ""]
    ).strip()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a folder laid out as tools/spelling_sets.py says")
    parser.add_argument("sets", nargs="*", default=[*BASELINES, SMALL_PT])
    parser.add_argument("--held-out", action="store_true", help="for tuning: score a part of train, never dev")
    arguments = parser.parse_args()
    print("| set |", " | ".join(COLUMNS), "|\n|---|" + "---:|" * len(COLUMNS))
    for name in arguments.sets:
        data = read_set(arguments.data, "pt" if name == SMALL_PT else name, arguments.held_out)
        if name == SMALL_PT:
            data = data._replace(train=first_tokens(data.train, SMALL_PT_TOKENS))
        result, seconds = measure(data)
        print(row(name, result, None if arguments.held_out else BASELINES.get(name), seconds), flush=True)
    if SMALL_PT in arguments.sets:
        print(f"\nVARD2's published F is {VARD2_F_SCORE}, on other letters than those that {SMALL_PT} is tested on.")


if __name__ == "__main__":
    main()
