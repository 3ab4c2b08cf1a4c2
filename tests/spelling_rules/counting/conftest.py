import random

import pytest

from spelling_rules.model.assembly import assemble

LEXICON = "we they to god for you on mice hawks and the my heart is king love i will i'll it be a good sad myself self"


@pytest.fixture(scope="session")
def model():
    """A model that knows few words. To it `praie` is as likely `pray` as `prey`, in any context."""
    return assemble(
        frequencies=dict.fromkeys([*LEXICON.split(), "pray", "prey", "metal", "mettle"], 1000),
        variants={
            "kynge": {"king": 1},
            "kinge": {"king": 1},
            "loue": {"love": 1},
            "ile": {"i'll": 1},
            "my selfe": {"myself": 1},
            "selfe": {"self": 1},
            "praie": {"pray": 1, "prey": 1},
            "mettall": {"metal": 1, "mettle": 1},
        },
    )


@pytest.fixture(scope="session")
def modern(tmp_path_factory):
    """Context tells `pray` from `prey` every time, and `metal` from `mettle` never."""
    lines = ["we pray to god.", "they pray for you.", "we pray for the king.", "hawks prey on mice."]
    lines += ["it is good metal.", "it is good mettle."]
    path = tmp_path_factory.mktemp("modern") / "modern.txt"
    path.write_text("\n\n".join(random.Random(1).choices(lines, k=4000)))
    return path


@pytest.fixture
def write(tmp_path):
    def write(text, name="text.txt"):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    return write


@pytest.fixture
def play(write):
    return write(
        """<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><title>king king</title></teiHeader><text><body>
<div type="act" n="1"><head>Love</head>
<div type="scene"><sp><speaker>King.</speaker><l>Ile loue the kynge.</l></sp><stage>The kinge is sad.</stage>
<sp><speaker>Hawk</speaker><l>I loue my selfe, 100.</l></sp></div>
<div type="scene"><sp><speaker>KING</speaker><l><choice><orig>Praie</orig><reg>Prey</reg></choice> on.</l></sp></div>
</div>
<div type="act" n="2"><sp><speaker>Hawk</speaker>
<l>The <choice><orig>kynge</orig><reg>heart</reg></choice></l></sp></div>
</body><back><p>Good.</p></back></text></TEI>""",
        "play.xml",
    )
