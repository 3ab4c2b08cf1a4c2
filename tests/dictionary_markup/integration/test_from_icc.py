"""The three shapes of amendment that Kazman's thesis describes, from keyed text to the merged entry."""

import subprocess
from pathlib import Path

from lxml import etree

from tests.dictionary_markup.building import outline

EXAMPLES = Path(__file__).parents[3] / "examples"


def test_a_keyed_supplement_is_merged(tmp_path):
    for name in ("harbour", "harbour-supplement"):
        subprocess.run(["retag", "convert", EXAMPLES / f"{name}.icc", "-o", tmp_path / name], check=True)
    run = subprocess.run(["retag", "integrate", "harbour", "harbour-supplement"], cwd=tmp_path, capture_output=True)
    entries = {entry.get("id"): entry for entry in etree.fromstring(run.stdout)}
    assert outline(entries["dike_reeve"]) == (
        "An officer who has charge of the sea-banks. The office is now honorary. {1665 1790 1848 1951}"
    )
    assert entries["dike_reeve"].xpath(".//qnot/xra/@ref") == ["groyne.sb"]
    assert outline(entries["slip.sb"]).split(" | 3. ")[0] == (
        "1. A landing-place. {1602} [b. The toll paid there. {a1500 1931}] | "
        "2. [a. A slope on which ships are built. {1701 1769} | b. A like slope for seaplanes. {1919}]"
    )
    assert entries["bilge_pump.sb"].xpath(".//sn/text()") == ["4"]
