"""Standardising and counting historical spelling.

`english_model()` gives the built-in model, `train(pairs)` learns another, and `model.standardise(tokens)` uses it.
"""

from typing import TYPE_CHECKING

from fst.exports import on_demand

__all__ = [
    "Candidate",
    "Choice",
    "ClassOptions",
    "CountOptions",
    "Cue",
    "Evaluation",
    "Model",
    "Settings",
    "WordClasses",
    "WordCounts",
    "align_editions",
    "assemble",
    "cluster_page",
    "concordance",
    "count_words",
    "draw_dendrogram",
    "english_model",
    "evaluate",
    "format_rules",
    "learn_classes",
    "learn_rules",
    "load_model",
    "make_resolver",
    "read_passages",
    "read_tags",
    "restore",
    "save_model",
    "score_classes",
    "standardise_files",
    "standardise_text",
    "train",
]

if TYPE_CHECKING:
    from spelling_rules.classes.learning import ClassOptions, WordClasses, learn_classes
    from spelling_rules.classes.pages import cluster_page, draw_dendrogram
    from spelling_rules.classes.scoring import read_tags, score_classes
    from spelling_rules.counting.assembly import make_resolver
    from spelling_rules.counting.concordance import concordance
    from spelling_rules.counting.counts import CountOptions, WordCounts, count_words
    from spelling_rules.editions.harvest import align_editions
    from spelling_rules.editions.rule_file import format_rules
    from spelling_rules.editions.rules import learn_rules
    from spelling_rules.english.builtin import english_model
    from spelling_rules.model.assembly import assemble
    from spelling_rules.model.model import Candidate, Choice, Model
    from spelling_rules.model.storage import load_model, save_model
    from spelling_rules.ranking.cues import Cue
    from spelling_rules.reading.reader import read_passages
    from spelling_rules.training.evaluation import Evaluation, evaluate
    from spelling_rules.training.trainer import train
    from spelling_rules.writing.documents import Settings, restore, standardise_files, standardise_text
else:
    __getattr__, __dir__ = on_demand(
        __name__,
        {
            "classes.learning": ["ClassOptions", "WordClasses", "learn_classes"],
            "classes.pages": ["cluster_page", "draw_dendrogram"],
            "classes.scoring": ["read_tags", "score_classes"],
            "counting.assembly": ["make_resolver"],
            "counting.concordance": ["concordance"],
            "counting.counts": ["CountOptions", "WordCounts", "count_words"],
            "editions.harvest": ["align_editions"],
            "editions.rule_file": ["format_rules"],
            "editions.rules": ["learn_rules"],
            "english.builtin": ["english_model"],
            "model.assembly": ["assemble"],
            "model.model": ["Candidate", "Choice", "Model"],
            "model.storage": ["load_model", "save_model"],
            "ranking.cues": ["Cue"],
            "reading.reader": ["read_passages"],
            "training.evaluation": ["Evaluation", "evaluate"],
            "training.trainer": ["train"],
            "writing.documents": ["Settings", "restore", "standardise_files", "standardise_text"],
        },
    )
