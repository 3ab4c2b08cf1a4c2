"""Word classes to look at: a dendrogram as SVG, and a page of the clusters that holds it. Both are self-contained."""

from typing import NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined

from fst.files.xml import xml_safe
from spelling_rules.classes.learning import WordClasses
from spelling_rules.classes.scoring import ClassScore
from spelling_rules.classes.tree import leaf_order

_ROW = 16
_TOP = 48
_LEFT = 20
_TREE_WIDTH = 560
_LABEL_WIDTH = 260
_TICKS = 5


class _Leaf(NamedTuple):
    word: str
    cluster: int
    y: float
    opens_cluster: bool


class _Node(NamedTuple):
    """A point of the tree. Above the cut it is in no cluster, which is 0."""

    x: float
    y: float
    cluster: int


def draw_dendrogram(classes: WordClasses, score: ClassScore | None = None) -> str:
    """The whole tree as an SVG document, with its root on the left and a row for each word."""
    return _render("dendrogram.html", classes, score)


def cluster_page(classes: WordClasses, score: ClassScore | None = None) -> str:
    """An HTML page with a card for each cluster, and the dendrogram. With a score, stray words are marked."""
    return _render("clusters.html", classes, score)


def _render(template: str, classes: WordClasses, score: ClassScore | None) -> str:
    environment = Environment(
        loader=PackageLoader("spelling_rules.classes"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    return xml_safe(environment.get_template(template).render(classes=classes, score=score, **_layout(classes))) + "\n"


def _layout(classes: WordClasses) -> dict[str, object]:
    words, cluster_of, tree = list(classes.counts), classes.by_word, classes.tree
    highest = float(tree[:, 2].max()) or 1.0

    def x_of(height: float) -> float:
        return round(_LEFT + _TREE_WIDTH * (1 - height / highest), 1)

    leaves: list[_Leaf] = []
    nodes: dict[int, _Node] = {}
    for row, leaf in enumerate(leaf_order(tree).tolist()):
        cluster, y = cluster_of[words[leaf]], _TOP + row * _ROW
        leaves.append(_Leaf(words[leaf], cluster, y, not leaves or leaves[-1].cluster != cluster))
        nodes[leaf] = _Node(x_of(0), y, cluster)
    branches = []
    for number, (first, second, height, _) in enumerate(tree.tolist(), len(words)):
        upper, lower = nodes[int(first)], nodes[int(second)]
        cluster = upper.cluster if upper.cluster == lower.cluster else 0
        nodes[number] = _Node(x_of(height), round((upper.y + lower.y) / 2, 1), cluster)
        branches.append((cluster, f"M{upper.x} {upper.y}H{nodes[number].x}V{lower.y}H{lower.x}"))
    return {
        "leaves": leaves,
        "branches": branches,
        "ticks": [(x_of(highest * tick / _TICKS), f"{highest * tick / _TICKS:.2f}") for tick in range(_TICKS + 1)],
        "label_x": x_of(0) + 6,
        "width": _LEFT + _TREE_WIDTH + _LABEL_WIDTH,
        "height": _TOP + len(words) * _ROW,
    }
