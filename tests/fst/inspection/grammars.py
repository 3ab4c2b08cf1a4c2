"""Seeded random grammars, each with its meaning worked out from the expression alone, without any automaton."""

import itertools
import random
import re
from functools import cache

from fst.compiler import compile_grammar

# `c` and `d` occur in classes only, and `é` in none but "any other".
LETTERS = "abcdé"
READS = {"a": "a", "b": "b", "{a,b}": "[ab]", '"[a-z]"': "[a-z]", "~a": "[^a]", '"[c-x]"': "[c-x]"}


def texts(longest):
    return ["".join(word) for length in range(longest + 1) for word in itertools.product(LETTERS, repeat=length)]


def random_tree(rng, depth=3):
    if depth == 0 or rng.random() < 0.1:
        kind = rng.choice(["read", "read", "copy", "copy", "write", "write", "echo", "echo", "restart"])
        choices = {"write": ["a", "b", "ab"], "echo": [True, True, False], "restart": [None]}
        return kind, rng.choice(choices.get(kind, list(READS)))
    kind = rng.choice(["then", "then", "then", "or", "or", "loop"])
    if kind == "loop":
        return kind, ("then", (rng.choice(["read", "copy"]), rng.choice(list(READS))), random_tree(rng, depth - 1))
    return kind, random_tree(rng, depth - 1), random_tree(rng, depth - 1)


def mutated(rng, tree):
    if tree[0] not in ("then", "or"):
        return random_tree(rng, 0)
    if rng.random() < 0.25:
        return tree[0], tree[2], tree[1]
    return (tree[0], mutated(rng, tree[1]), tree[2]) if rng.random() < 0.5 else (*tree[:2], mutated(rng, tree[2]))


def source(tree):
    match tree:
        case "read", symbols:
            return f"({symbols},)"
        case "copy", symbols:
            return f"(({symbols}) $ (0,0))"
        case "write", text:
            return f"(,'{text}')"
        case "echo", on:
            return "1.ECHO" if on else "1.NOECHO"
        case "restart", _:
            return "1.RESTART"
        case "loop", body:
            return f"{source(body)}*"
    return f"({source(tree[1])} {'|' * (tree[0] == 'or')} {source(tree[2])})"


def outputs(tree, text):
    return {written for rest, _, written in _advance(tree, {(text, False, "")}) if not rest}


def _advance(tree, threads):
    match tree:
        case "read" | "copy" as kind, symbols:
            takes = re.compile(READS[symbols]).match
            copies = kind == "copy"
            return {(t[1:], echo, out + t[0] * (echo + copies)) for t, echo, out in threads if takes(t)}
        case "write", written:
            return {(text, echo, out + written) for text, echo, out in threads}
        case "echo", on:
            return {(text, on, out) for text, _, out in threads}
        case "then", first, second:
            return _advance(second, _advance(first, threads))
        case "or", first, second:
            return _advance(first, threads) | _advance(second, threads)
        case "loop", body:
            return threads | _advance(tree, _advance(body, threads)) if threads else threads
    return threads


@cache
def program_of(tree):
    return compile_grammar(source(tree) + ";").program


def seeded_trees(count):
    return [random_tree(random.Random(seed)) for seed in range(count)]
