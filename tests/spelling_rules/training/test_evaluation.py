import pytest

from spelling_rules import assemble, evaluate
from spelling_rules.training.evaluation import Share, format_evaluation

VARIANTS = {"vp": {"up": 1}, "bee": {"be": 9, "bee": 1}, "hart": {"heart": 9, "art": 1}}
PAIRS = [[("Vp", "up"), ("bee", "bee"), ("hart", "art"), ("then", "than"), ("so", "so"), (",", ",")]]


def test_figures_worked_out_on_paper():
    model = assemble(frequencies=dict.fromkeys(["then", "so"], 1), variants=VARIANTS)
    result = evaluate(model, PAIRS, top=2)
    assert (result.accuracy, result.unchanged) == (Share(3, 6), Share(3, 6))
    assert (result.precision, result.recall) == (Share(1, 3), Share(1, 3))
    assert result.f_score == pytest.approx(100 / 3)
    assert (result.seen, result.unseen, result.in_top) == (Share(1, 3), Share(2, 3), Share(5, 6))
    assert evaluate(model, PAIRS, words_only=True).accuracy == Share(2, 5)
    assert "1\thart\tart\theart" in format_evaluation(result, mistakes=5)


def test_a_share_of_nothing_is_not_a_number():
    result = evaluate(assemble(frequencies={"so": 1}), [[("so", "so")]])
    assert (result.precision.percent, result.f_score) == (None, None)
