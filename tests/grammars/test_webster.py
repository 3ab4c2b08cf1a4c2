"""`retag convert --from webster`, on entries made up in the manner of Project Gutenberg's edition."""

import html
import re
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from dictionary_markup.conversion.converter import Converter

SAMPLE = (Path(__file__).parents[2] / "examples/webster.htm").read_text()
OPENING = '<p>Kel"p (?), <i>n.</i> '


@pytest.fixture(scope="module")
def convert():
    converter = Converter("webster")

    def convert(page, errors=0, **options):
        result = converter.convert_text(page, **options)
        assert errors is None or len(result.errors) == errors, result.errors
        return etree.fromstring(result.output.encode())

    return convert


def texts(root, path):
    return [found if isinstance(found, str) else found.xpath("normalize-space()") for found in root.xpath(path)]


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("//hwlem", ["kedge", "kedg′er", "kedg′ing an″chor", "keel", "keel", "ki‧bit′ka"]),
        ("//hwgp/pos", ["v. t.", "n.", "v. t.", "n.", "n."]),
        ("entry[1]//pron", ["(kĕj)", "(kĕjd)"]),
        ("entry[@status='ali']//hwlem", ["ki‧bit′ka"]),
        ("//vf", ["Kedged", "Kedging", "Kibitkas"]),
        ("entry[position() > 3]//etym", ["Icel. kjölr.", "Russ."]),
        ("//lab", ["Naut.", "Obs.", "Prov. Eng.", "Obs.", "Bot.", "Zoöl.", "pl."]),
        ("//signif/sen/@lit", ["1.", "2."]),
        ("//sen[@lit='2.']/sen/@lit", ["(a)", "(b)"]),
        ("//lem", ["False keel", "On an even keel", "Keel′less"]),
        ("//qtxt", ["While greasy Joan doth keel the pot.", '"Steadies with upright keel."']),
        ("//auth", ["Shak.", "Coleridge"]),
        ("//xlem", ["keel", "kedge", "cool", "chill"]),
        ("//snote[not(B)]", ["The ostrich (Struthio), which does not fly, has none."]),
    ],
)
def test_the_fields_of_the_sample(convert, path, expected):
    assert texts(convert(SAMPLE), path) == expected


def test_references_by_ordinal_and_sense_are_linked(convert):
    assert texts(convert(SAMPLE, link=True), "//@ref") == ["keel.n-1", "kedge.vt", "keel.n-1"]


def test_the_layout_of_the_html_makes_no_difference(convert):
    expected = etree.tostring(convert(SAMPLE))
    for page in (" ".join(SAMPLE.split()), SAMPLE.replace("<p>", '<p class="x">'), SAMPLE.replace("\n", "\r\n")):
        assert etree.tostring(convert(page)) == expected


@pytest.mark.parametrize(
    ("opening", "headwords"),
    [
        ("Kept, <i>imp. &amp; p. p.</i> of Keep.", ["kept"]),
        ("Kept, obs. <i>imp.</i> of Keep.", ["kept"]),
        ("Ken, (kn), <i>n.</i> Sight.", ["ken"]),
        ("-kin (kn). A suffix.", ["-kin"]),
        ("Kilo-. A prefix.", ["kilo-"]),
        ("K (k). The eleventh letter.", ["K"]),
        ("King's e\"vil (?). <i>(Med.)</i> Scrofula.", ["king's e′vil"]),
        ('Key stone (k" stn`). See Keystone.', ["key stone"]),
        ('K&ouml;"nig (?), <i>n.</i> A king.', ["kö′nig"]),
        ('K&amp;?;"b&amp;schwa;b (?), <i>n.</i> Meat.', ["k′b&schwa;b"]),
        ('{ ||Kaf"tan (?), or Kaf*tan" }, <i>n.</i> A robe.', ["kaf′tan", "kaf‧tan′"]),
        ("Kerb (krb), Kirb, } <i>n.</i> A curb.", ["kerb", "kirb"]),
        ('Kir"tle <i>n,</i> A gown.', ["kir′tle"]),
        ('{ Kai"ak, <i>or</i> Kay"ak }, <i>n.</i> A boat.', ["kai′ak", "kay′ak"]),
        ("Kine<i>n. pl.</i> Cows.", ["kine"]),
        ("Specifically: <i>(a)</i> A weed.", []),
        ("Hence, a weed.", []),
        ('The word "kelp" (<i>n.</i>) is old.', []),
        ("Common kelp (<i>Laminaria</i>), a weed.", []),
        ("See the Note under Keel, <i>v. i.</i>", []),
    ],
)
def test_what_opens_an_entry(convert, opening, headwords):
    assert texts(convert(f"{OPENING}A weed.</p><p>{opening}</p>"), "entry[2]//hwlem") == headwords


@pytest.mark.parametrize(
    ("source", "author", "title"),
    [
        ("Beau. &amp; Fl.", ["Beau. & Fl."], []),
        ("Sir T. More (Utopia).", ["Sir T. More"], ["Utopia"]),
        ("1 Kings iv. 2.", [], ["1 Kings"]),
        ("Encyc. Brit.", [], ["Encyc. Brit."]),
    ],
)
@pytest.mark.parametrize(
    "quotation", ["</p><blockquote><p>So.</p></blockquote><p>{}</p>", "</p><blockquote>So. {}</blockquote>", '"So." {}']
)
def test_sources(convert, quotation, source, author, title):
    root = convert(f"{OPENING}A weed. " + quotation.format(f"<i>{source}</i>"))
    assert (texts(root, "//quot[qtxt]/srce/auth"), texts(root, "//quot[qtxt]/srce/I")) == (author, title)


def test_markup_in_the_text_stays_text(convert):
    root = convert(OPENING + "A &lt;script&gt; & <script>x</script> &nosuch; &#233; &#0; \x01</p>")
    assert texts(root, "//sen") == ["A <script> & <script>x</script> &nosuch; é &#0; ␁"]


def test_text_without_a_headword_is_kept_and_reported(convert):
    root = convert(f"<p>some stray words</p>{OPENING}A weed.</p>", errors=1)
    assert "some stray words" in root.findtext(".//unparsed") and texts(root, "//hwlem") == ["kel′p"]


PIECES = [
    *("<i>", "</i>", "<b>", "</b>", "<sub>", "</sub>", "</p><p>", "<blockquote><p>", "</blockquote>", "<br />"),
    *("[", "]", "(", ")", "{", "}", '"', ", ", ". ", " ", " -- ", "&amp;", "&amp;?;", "<", "&", "||", "&eacute;"),
    *("<b>2.</b>", "<i>(a)</i>", "<i>n.</i>", "<i>pl.</i>", "<i>(Bot.)</i>", "[Obs.]", "<i>Shak.</i>", "<b>Syn.</b>"),
    *("See ", "Cf. ", "Kelp", 'Kel"py', "weed", "or ", "def. 1", "LL. "),
]


@settings(max_examples=200)
@given(st.lists(st.sampled_from(PIECES), max_size=25).map("".join))
def test_any_jumble_gives_well_formed_xml_with_every_letter(convert, jumble):
    def letters(text):
        return Counter(filter(str.isalnum, text.lower()))

    root = convert(f"{OPENING}{jumble} end</p>", errors=None)
    printed = html.unescape(re.sub(r"</?(i|b|p|sub|blockquote|br /)>", "", f"{OPENING}{jumble} end"))
    assert letters("".join([*root.itertext(), *root.xpath("//@lit")])) >= letters(printed)
