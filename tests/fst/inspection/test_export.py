"""Exports are applied by pynini and by foma, and what those two write is loaded."""

import shutil
import subprocess

import pynini
import pytest
from pynini.lib import rewrite

import fst
from fst.algebra.interchange import read_foreign
from fst.inspection.difference import differing_inputs
from fst.inspection.export import export, from_pynini, to_pynini
from fst.inspection.subject import Subject
from tests.fst.inspection.grammars import outputs, program_of, seeded_trees, texts

needs_foma = pytest.mark.skipif(not shutil.which("foma"), reason="foma is not installed")

TAGGER = r"""
Text = 1.ECHO (~{'+', '\t', 'ſ'} | 1.NOECHO ('ſ', 's') 1.ECHO)+ 1.NOECHO;
Run  = ('+I ', '<i þ>') Text (, '</i>') | '+X' 1.Gone ~{} | ('+0', ' ') | ('\t', '→\t');
Runs = (1.RESTART Run)*;
"""
SAMPLES = ["+I a b", "+I ſo þ€𝔄?0@", "+X€+0+X+", "+I [a]\t+I \\", "+I ", "+I a+", "a", "+Xab"]


def subject_of(tmp_path, text, name="grammar.inr"):
    (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return Subject(tmp_path / name)


def by_pynini(transducer, text, token_type="byte"):
    lattice = pynini.accep(pynini.escape(text), token_type=token_type) @ transducer
    if lattice.start() == pynini.NO_STATE_ID:
        return set()
    return set(rewrite.lattice_to_strings(lattice.project("output").rmepsilon(), token_type))


def foma(*commands):
    subprocess.run(
        ["foma", *(part for command in commands for part in ("-e", command)), "-s"], capture_output=True, check=True
    )


def by_flookup(stack, lines):
    printed = subprocess.run(
        ["flookup", "-i", "-x", stack], input="\n".join(lines) + "\n", capture_output=True, text=True
    )
    return [set(block.split("\n")) - {"+?"} for block in printed.stdout.split("\n\n")[:-1]]


def test_pynini_applies_the_export(tmp_path):
    subject = subject_of(tmp_path, TAGGER)
    (tmp_path / "out.fst").write_bytes(export(subject, "openfst"))
    as_bytes = pynini.Fst.read(str(tmp_path / "out.fst"))
    as_code_points = to_pynini(subject.machine, "utf8", alphabet="".join(SAMPLES))
    assert by_pynini(as_bytes, SAMPLES[1]) == {"<i þ>so þ€𝔄?0@</i>"}
    for text in SAMPLES:
        assert by_pynini(as_bytes, text) == by_pynini(as_code_points, text, "utf8") == set(subject.outputs(text, 5))


def test_pynini_applies_random_grammars():
    for tree in seeded_trees(40):
        transducer = to_pynini(fst.Machine(program_of(tree)), alphabet="abcdé")
        assert all(by_pynini(transducer, text) == outputs(tree, text) for text in texts(2))


@needs_foma
def test_foma_applies_the_export(tmp_path):
    subject = subject_of(tmp_path, TAGGER)
    (tmp_path / "out.att").write_bytes(export(subject, "att"))
    foma(f"read att {tmp_path}/out.att", f"save stack {tmp_path}/out.foma")
    found = by_flookup(tmp_path / "out.foma", [text.replace("\t", "@_TAB_@") for text in SAMPLES])
    assert [{text.replace("@_TAB_@", "\t") for text in each} for each in found] == [
        set(subject.outputs(text, 5)) for text in SAMPLES
    ]
    assert "@_TAB_@" in subject.notes[0]


@needs_foma
def test_a_character_that_no_arc_reads_is_not_among_the_others(tmp_path):
    (tmp_path / "out.att").write_bytes(export(subject_of(tmp_path, "1.ECHO (~'+')+;"), "att"))
    foma(f"read att {tmp_path}/out.att", f"save stack {tmp_path}/out.foma")
    assert by_flookup(tmp_path / "out.foma", ["a\tþ", "a+"]) == [{"a\tþ"}, set()]


@needs_foma
def test_loads_what_foma_wrote(tmp_path):
    foma('regex [ {ynge} -> {ing} || _ [ " " | .#. ] ] .o. [ [x ?] -> "+Pl" ];', f"write att {tmp_path}/rule.att")
    assert Subject(tmp_path / "rule.att").outputs("kynge ynges þ x€ rynge", 5) == ["king ynges þ +Pl ring"]


@pytest.mark.parametrize(
    ("form", "options"), [("att", {}), ("att", {"dialect": "hfst"}), ("openfst", {}), ("pr", {}), ("save", {})]
)
def test_an_export_loads_as_the_same_function(tmp_path, form, options):
    subject = subject_of(tmp_path, TAGGER.replace(r"~{'+',", r"~{'\x00', '+',").replace("~{}", r"~'\x00'"))
    loaded = subject_of(tmp_path, export(subject, form, **options), "exported")
    assert differing_inputs(subject.program, loaded.program) == []


def test_from_pynini():
    for token_type in ("byte", "utf8"):
        with pynini.default_token_type(token_type):
            letters = pynini.union(*"aéþ€t").closure()
            rule = pynini.cdrewrite(pynini.cross("þ", "té"), "[BOS]", "", letters)
        assert from_pynini(rule).readings("þaþ€") == ["téaþ€"]
    assert from_pynini(pynini.cross("é", "[Acute]")).readings("é") == ["Acute"]
    assert from_pynini(pynini.accep("é", token_type="utf8")).readings("é") == ["é"]
    assert from_pynini(pynini.Fst()).readings("") == []


def test_symbol_tables_and_a_start_that_is_not_state_0():
    symbols = pynini.SymbolTable()
    for symbol in ("<eps>", "a", "Noun"):
        symbols.add_symbol(symbol)
    transducer = pynini.Fst()
    transducer.add_states(2)
    transducer.set_start(1).set_final(0).add_arc(1, pynini.Arc(1, 2, 0.5, 0))
    assert from_pynini(transducer.set_input_symbols(symbols).set_output_symbols(symbols)).readings("a") == ["Noun"]


@pytest.mark.parametrize("text", ["0 1 97 98\n1\n", "0\t1\ta\tb\t0.5\r\n1\t0.5\r\n", "7 3 a <eps>\n3 4 <eps> b\n4"])
def test_dialects_of_att_text(tmp_path, text):
    assert subject_of(tmp_path, text, "table.txt").outputs("a", 5) == ["b"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0\t1\ta\tb\nx\n", "x.att:2: error: a line of AT&T text"),
        ("0\t1\ta\tb\n", "no line names a final state"),
        ("0\t1\t@P.Case.Nom@\t@P.Case.Nom@\n1\n", "x.att:1: error: flag diacritics"),
        ("0\n--\n0\n", "more than one transducer"),
    ],
)
def test_bad_att_text(text, message):
    with pytest.raises(fst.FileError, match=message):
        read_foreign(text.encode(), "x.att")


def test_a_damaged_openfst_file_is_refused_or_read():
    data = pynini.cross("aþ", "b").write_to_string()
    for length in range(4, len(data)):
        with pytest.raises(fst.FileError, match=r"x\.fst"):
            read_foreign(data[:length], "x.fst")
    refused = 0
    for index in range(4, len(data)):
        try:
            read_foreign(data[:index] + b"\xff" + data[index + 1 :], "x.fst")
        except fst.FileError:
            refused += 1
    assert refused > 50


def test_a_class_that_is_too_large_names_the_way_out(tmp_path):
    with pytest.raises(fst.LimitError, match="--alphabet"):
        export(subject_of(tmp_path, r'"[\p{L}]" :50;'), "att")
