import pytest

from fst.compiler import Grammar, compile_grammar, evaluator
from fst.files.locations import shipped_grammar
from fst.files.reading import read_text
from fst.machine.program import Kind
from tests.fst.compiler.support import outputs, run, value


def arcs_of(program):
    def shown(arc):
        table = {Kind.READ: program.charsets, Kind.COPY: program.charsets, Kind.WRITE: program.strings}.get(arc.kind)
        return Kind(arc.kind).name, table[arc.value] if table else None, arc.target

    return [sorted(map(shown, program.arcs(state))) for state in range(program.state_count)]


def test_a_program_is_the_minimal_automaton_with_reads_merged():
    program = compile_grammar('1.RESTART {a, b, d} 1.Long 1.ECHO (x, x) ("[0-9]" $ (0,0))*;').program
    assert arcs_of(program) == [
        [("RESTART", None, 1)],
        [("READ", ((97, 98), (100, 100)), 2)],
        [("WRITE", "Long", 3)],
        [("ECHO", None, 4)],
        [("READ", ((120, 120),), 5)],
        [("WRITE", "x", 6)],
        [("COPY", ((48, 57),), 6)],
    ]
    assert list(program.finals) == [0] * 6 + [1]


def test_the_empty_set_is_one_state():
    program = compile_grammar("{};").program
    assert (arcs_of(program), program.finals) == ([[]], b"\0")


def test_the_product_is_the_last_rule_or_expression():
    assert run("A = (a,x); B = (a,y); :accepts A 'a'; F<X> = X;", "a") == {"y"}
    assert run("(a,x); _Last_ _Last_; :quit; b;", "aa") == {"xx"}
    assert outputs(compile_grammar("A = (a,x); B = (a,y);", rule="A").program, "a") == {"x"}


def test_a_rule_sees_the_definitions_before_it():
    assert value("A = a; F<X> = X A; A = A b; F<A>;").equals(value("'aba';"))
    assert value("X = x; F<X> = X; G<Y> = F<Y X>; G<y>;").equals(value("'yx';"))
    assert value("A = a; 'A' `A` (:get A);").equals(value("'AAa';"))


def test_includes(tmp_path):
    (tmp_path / "parts").mkdir()
    (tmp_path / "parts/one.inr").write_text(":include 'two.inr'; :include '../main.inr'; One = Two Two;")
    (tmp_path / "parts/two.inr").write_text(":include 'std.inr'; Two = Copy<Digit>;")
    (tmp_path / "main.inr").write_text(text := ":include 'parts/one.inr'; All = One; :include 'parts/two.inr';")
    compiled = compile_grammar(text, str(tmp_path / "main.inr"))
    assert outputs(compiled.program, "42") == {"42"}
    assert compiled.dependencies == [
        *(str(tmp_path / f"parts/{n}.inr") for n in ("one", "two")),
        shipped_grammar("std.inr"),
    ]


def test_files_are_written_only_on_request(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    source = "A = (a,b) :save saved :card; B = :load saved;"
    assert outputs(compile_grammar(source).program, "a") == {"b"}
    assert (list(tmp_path.iterdir()), capfd.readouterr().out) == ([], "")
    compile_grammar(source, carry_out=True)
    assert ([path.name for path in tmp_path.iterdir()], capfd.readouterr().out) == (["saved"], "1\n")


def test_a_word_list_is_found_beside_the_grammar(tmp_path):
    (tmp_path / "words.txt").write_bytes("\ufeffþe\r\n\r\nkynge".encode())
    grammar = Grammar(":readwords words.txt;", str(tmp_path / "g.inr"))
    assert grammar.automaton().equals(value("{'þe', 'kynge'};"))
    assert grammar.dependencies == [str(tmp_path / "words.txt")]


def test_the_examples_of_the_standard_library():
    grammar = Grammar(read_text(shipped_grammar("std.inr")))
    assert len(grammar.examples) > 10
    for example in grammar.examples:
        found = outputs(grammar.program(example.subject), example.text)
        assert (
            found == set(example.outputs) if example.kind == "example" else bool(found) == (example.kind == "accepts")
        )


def test_unused_rules_and_sizes():
    grammar = Grammar(":include 'std.inr';\nA = 'ab';\nIdle = a & b;\nF<X> = X A;\nG<X> = X;\nAll = F<c>;", "g.inr")
    assert [rule.name for rule in grammar.unused_rules()] == ["Idle", "G"]
    sizes = [(size.name, size.line, size.states, size.arcs, size.is_empty) for size in grammar.sizes()]
    assert sizes == [("A", 2, 3, 2, False), ("Idle", 3, 1, 0, True), ("All", 6, 4, 3, False)]


def test_one_tape_of_three():
    program = Grammar('A = (a, b, Font "[0-9]");').tape_program("A", 2)
    assert arcs_of(program) == [[("WRITE", "Font", 1)], [("READ", ((48, 57),), 2)], []]


class TestStoredValues:
    SOURCE = 'Kept = ("[a-z]" | 1.Long a)* :rev; Edited = Kept {};'

    @pytest.fixture(autouse=True)
    def store_everything(self, tmp_path, monkeypatch):
        monkeypatch.setenv("INRKIT_CACHE", str(tmp_path))
        monkeypatch.setattr(evaluator, "WORTH_STORING", 0)
        self.computed, apply = [], evaluator.Evaluator.apply
        monkeypatch.setattr(
            evaluator.Evaluator, "apply", lambda *call: self.computed.append(call[1].owner.name) or apply(*call)
        )

    def test_an_edit_recomputes_only_what_it_touches(self):
        value(self.SOURCE.format("'+'"))
        self.computed.clear()
        found = value("# Moved down.\n" + self.SOURCE.format("'+'+"))
        assert set(self.computed) == {"Edited"}
        assert found.equals(value("Same = (\"[a-z]\" | a 1.Long)* '+'+;"))

    def test_a_newly_named_character_is_not_missing_from_a_stored_class(self):
        value(self.SOURCE.format("'+'"))
        assert run(self.SOURCE.format("q"), "qq") == {""}

    def test_damaged_entries_are_rebuilt(self, tmp_path):
        expected = value(self.SOURCE.format("b"))
        for number, entry in enumerate((tmp_path / "rules").iterdir()):
            data = entry.read_bytes()
            entry.write_bytes(data[:-1] if number % 2 else data[:-1] + bytes([data[-1] ^ 1]))
        self.computed.clear()
        assert value(self.SOURCE.format("b")).equals(expected)
        assert "Kept" in self.computed

    def test_a_cache_that_cannot_be_written(self, tmp_path):
        (tmp_path / "rules").write_text("in the way")
        assert run(self.SOURCE.format("b"), "ab") == {"", "Long"}


def test_a_reversed_rule_may_both_copy_and_drop_a_class():
    leftwards = """("[\\p{L}]" ~> '' :after "[\\p{L}]" '-') :rev;"""
    assert run(leftwards, "þþ-þ-ж ж") == {"þ--ж ж"}
    assert run("(~{}, ) (~{} $ (0,0)) (~{}, ) :rev;", "abc") == {"b"}
