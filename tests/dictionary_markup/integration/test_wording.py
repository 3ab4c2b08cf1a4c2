import subprocess

from fst.files.locations import shipped_grammar


def test_the_grammars_own_examples():
    run = subprocess.run(["inr", "test", shipped_grammar("supplement/commands.inr")], capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
