"""Times the standardiser, in CPU time: python -m tools.spelling_speed DATA --phonetisaurus PYTHON

PYTHON is the interpreter of an environment that has the phonetisaurus package.
"""

import argparse
import resource
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from spelling_rules import english_model, train
from tools.spelling_sets import DataSet, Sentences, read_part, read_set

PASSES = 8


def seconds_of(action: Callable[[], object]) -> float:
    """Child processes included."""

    def used() -> float:
        children = resource.getrusage(resource.RUSAGE_CHILDREN)
        return time.process_time() + children.ru_utime + children.ru_stime

    started = used()
    action()
    return used() - started


def phonetisaurus(python: str, data: DataSet, words: Sequence[str]) -> dict[int, float]:
    """Words a second for the best answer and for the ten best. The time to start and load is taken off."""
    with tempfile.TemporaryDirectory() as folder:

        def run(*arguments: str, text: str = "") -> None:
            command = [python, "-m", "phonetisaurus", arguments[0], "--model", f"{folder}/model.fst", *arguments[1:]]
            path = {"PATH": f"{Path(python).absolute().parent}:/usr/bin:/bin", "PYTHONUTF8": "1"}
            done = subprocess.run(command, input=text, encoding="utf-8", capture_output=True, check=True, env=path)
            if len(done.stdout.splitlines()) < 0.9 * len(text.splitlines()):
                raise SystemExit(f"Phonetisaurus left words unanswered:\n{done.stderr}")

        def predict(some: Sequence[str], best: int) -> float:
            return seconds_of(lambda: run("predict", "--nbest", str(best), text="\n".join(some) + "\n"))

        pairs = sorted({pair for sentence in data.train for pair in sentence if not set("_|} ") & set("".join(pair))})
        Path(folder, "pairs").write_text("".join(f"{old} {' '.join(new)}\n" for old, new in pairs), encoding="utf-8")
        print(f"Phonetisaurus trains in {seconds_of(lambda: run('train', f'{folder}/pairs')):.0f} s")
        start = predict(words[:1], 1)
        return {best: (len(words) - 1) / (predict(words, best) - start) for best in (1, 10)}


def unseen_words(data: DataSet, python: str | None) -> None:
    started = time.process_time()
    model = train(data.train, lexicon=data.lexicon)
    print(f"respell trains in {time.process_time() - started:.0f} s")
    olds = {old for sentence in data.test for old, _ in sentence}
    words = sorted(old for old in olds if old.isalpha() and not model.has_seen(old))
    model.standardise(["indexes", "arebuilt", "onfirstuse"])
    rate = len(words) / seconds_of(lambda: model.standardise(words))
    print(f"respell: {rate:,.0f} unseen words a second, over {len(words):,} distinct ones")
    for best, theirs in phonetisaurus(python, data, words).items() if python else ():
        print(f"Phonetisaurus, {best} best: {theirs:,.0f} a second; respell is {rate / theirs:.1f} times as fast")


def running_text(pairs: Sentences) -> None:
    sentences = [[old for old, _ in sentence] for sentence in pairs]
    words = sum(any(map(str.isalpha, token)) for sentence in sentences for token in sentence)
    model = english_model()
    for name, passes in ("first pass", 1), ("cached", 1), (f"cached, {PASSES} times the text", PASSES):
        answers = model.standardise_sentences(sentence for _ in range(passes) for sentence in sentences)
        started = time.process_time()
        for _ in answers:
            pass
        rate = words * passes / (time.process_time() - started)
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        print(f"running English, {name}: {rate:,.0f} words a second, peak memory {peak:.0f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a folder laid out as tools/spelling_sets.py says")
    parser.add_argument("--phonetisaurus", metavar="PYTHON")
    parser.add_argument("--set", default="de-r", help="the set for training and unseen words")
    arguments = parser.parse_args()
    running_text(read_part(arguments.data, "english", "dev"))
    unseen_words(read_set(arguments.data, arguments.set), arguments.phonetisaurus)


if __name__ == "__main__":
    main()
