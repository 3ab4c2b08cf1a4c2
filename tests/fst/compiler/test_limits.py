"""Runaway grammars stop with a message, within a cap on memory, and on Ctrl-C."""

import resource
import signal
import subprocess

import pytest

from fst.compiler import Grammar
from fst.errors import LimitError
from fst.syntax.limits import Limits
from tests.fst.compiler.support import value

SUBSETS = "{a,b}* a ({a,b} :40)"
# Each side has 2 ** 14 states, and OpenFst would make every pair of them.
PRODUCT = "(({a,b}* a ({a,b} :13)) !! {c,d}*) & (({c,d}* c ({c,d} :13)) !! {a,b}*)"


@pytest.mark.parametrize(
    ("expression", "option"),
    [
        (SUBSETS, "--max-states"),
        (PRODUCT, "--max-states"),
        ("((a :10000) :10000) :10000", "--max-states"),
        ("(a :10000) !! (b :10000)", "--max-states"),
        (":slurp_octets '/dev/zero'", "--max-states"),
        ("a :" + "9" * 5000, "--max-repeat"),
        ("(a,b) :(99999)", "--max-repeat"),
        ("(a " * 5000 + ")*" * 5000, "--max-depth"),
    ],
    ids=lambda text: text[:24],
)
def test_refused_under_a_memory_cap(expression, option):
    result = subprocess.run(
        ["inr", "exec", "--max-states", "300000", "-"],
        input=f"\nBig = {expression};\nb :card;",
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30)),
    )
    assert (result.returncode, result.stdout) == (1, "1\n")
    assert result.stderr.startswith("<stdin>:2:")
    assert f"{option} raises the limit" in result.stderr


def test_the_rule_is_named_and_the_limit_can_be_raised():
    source = "Small = a;\nBig = {a,b}* a ({a,b} :9);"
    with pytest.raises(LimitError, match=r"g\.inr:2:\d+: error: the rule `Big` outgrows the limit of 1,000 states"):
        Grammar(source, "g.inr", limits=Limits(max_states=1000)).program()
    assert value(source, limits=Limits(max_states=1100)).state_count == 1024


def test_depth_can_be_raised_and_length_is_no_depth():
    assert value("(a " * 1000 + ")?" * 1000 + ";", limits=Limits(max_depth=2001)).state_count == 1001
    assert Grammar("A = a;" + "A = A | b;" * 2000).program().state_count == 2
    assert value("a" + " @@ a" * 2000 + ";").state_count == 2


@pytest.mark.parametrize("body", ["F{0}<F{0}<X>>", "F{0}<X>"])
def test_rules_with_parameters_cannot_run_away(body):
    rules = "".join(f"F{number + 1}<X> = {body.format(number)};" for number in range(40 if "<F" in body else 300))
    with pytest.raises(LimitError, match="rules with parameters"):
        Grammar(f"F0<X> = X a; {rules} F{rules.count(';')}<a>;", limits=Limits(max_states=1000))


@pytest.mark.parametrize("expression", [SUBSETS, PRODUCT], ids=["subsets", "product"])
def test_ctrl_c_ends_a_long_compile(expression):
    command = ["inr", "exec", "--max-states", "50000000", "-e", f"a :card; {expression};"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout.readline() == "1\n"
            with pytest.raises(subprocess.TimeoutExpired):
                process.wait(1)
            process.send_signal(signal.SIGINT)
            # This returns only when a child process, if there is one, has let go of the pipes too.
            assert process.communicate(timeout=20) == ("", "inr: interrupted\n")
        finally:
            process.kill()
    assert process.returncode == 130
