"""Each structure of an OED entry, keyed in ICC codes, and the XML that it must give."""

import re
import unicodedata

import pytest
from lxml import etree

from dictionary_markup import Converter


def converted(converter, text):
    result = converter.convert_text(text)
    assert not result.errors
    return etree.fromstring(result.output.encode())


def inside(element):
    """An element's content, without the blanks at its ends, the line breaks or the marks of downcasing."""
    xml = etree.tostring(element, encoding="unicode", with_tail=False).partition(">")[2].rpartition("<")[0]
    return xml.replace("\n", "").replace(' down="t"', "").strip()


def cases(table):
    """Pairs of lines: what is keyed, and what comes of it."""
    lines = [line.strip() for line in table.splitlines() if line.strip()]
    return pytest.mark.parametrize(("keyed", "wanted"), list(zip(lines[::2], lines[1::2], strict=True)))


@cases("""
    Keel, -le, +PR (kil), +HW Keil +PS sb.+HM,2 +R and +I a.
    <hwlem>keel</hwlem>, <hwlem>-le</hwlem>, <pron>(kil)</pron>, <hwlem>keil</hwlem> <pos>sb.</pos><hom>2</hom> and <pos>a.</pos>

    Ke+11 lson +PR (k+I e+R ls(+21 )n+UP y), +PS v. t. & i.
    <hwlem>ke·lson</hwlem> <pron>(k<I>e</I>ls(ə)n<sup>y</sup>)</pron>, <pos>v. t. &amp; i.</pos>

    +923 ther, +31 ether.
    <hwlem>æther</hwlem>, †<hwlem>ether</hwlem>.

    R.N.L.I.
    <hwlem>R.N.L.I.</hwlem>

    Keel+HM,3 . +I Obs. rare.
    <hwlem>keel</hwlem><hom>3</hom>. <lab>Obs.</lab> <lab>rare.</lab>
""")  # noqa: E501
def test_headword_groups(icc, keyed, wanted):
    assert inside(converted(icc, f"+1000 {keyed} +SR A ship.").find(".//hwgp")) == wanted


@cases("""
    +LA Naut., Mil. +R and +I local.
    <labs><lab>Naut.</lab>, <lab>Mil.</lab> and <lab>local.</lab> </labs>

    +VL Forms: 3+14 4, 6 +I Sc. +B kele(n, keil, +R 7+14 +0 +B kee(l).
    <vfl>Forms: <vd>3–4</vd>, <vd>6</vd> <lab>Sc.</lab> <vf>kele(n</vf>, <vf>keil</vf>, <vd>7–</vd> <vf>kee(l)</vf>. </vfl>

    +VL +IA . 4 +B kele; +R +IB . 5 +B cule. +R See +SC Cool +R 3.
    <vfl>α. <vd>4</vd> <vf>kele</vf>; β. <vd>5</vd> <vf>cule</vf>. See <xra><xlem>cool</xlem> <sn>3</sn></xra>. </vfl>

    +ET +OB L. +I cari+1 na+R , +I rare+R . +EN Or Greek. +M So Fr. +EB
    <etym>L. <I>carīna</I>, <I>rare</I>. <enote>Or Greek. </enote>So Fr. </etym>

    +ET +OB f. prec. +22 +SC -age+R ; cf. next. +EB
    <etym>f. <rxra to="prec">prec.</rxra> + <xra><xlem>-age</xlem></xra>; cf. <rxra to="next">next</rxra>. </etym>
""")  # noqa: E501
def test_headword_sections(icc, keyed, wanted):
    section = converted(icc, f"+1000 Keel {keyed} +SR A ship.").find(".//hwsec")
    assert inside(section).partition("</hwgp>")[2] == wanted


@cases("""
    +SC Keelson
    <xra><xlem>keelson</xlem></xra>

    +SC Keelless +I a. +HM,1 and +HM,2
    <xra><xlem>keelless</xlem> <pos>a.</pos> <hom>1</hom> and <hom>2</hom></xra>

    +SC Hull +I sb.+HM,1 2+64 b.
    <xra><xlem>hull</xlem> <pos>sb.</pos><hom>1</hom> <sn>2\u2009b.</sn></xra>

    +SC Over- +R 4, 7 b and III. 9 (+I a+R ) too
    <xra><xlem>over-</xlem> <sn>4</sn>, <sn>7 b</sn> and <sn>III. 9 (<I>a</I>)</sn></xra> too

    +SC Hull +R a ship's body
    <xra><xlem>hull</xlem></xra> a ship's body

    +SC Keel +22 -age. +R Also +SC Hull.) +R and +SC Mast: +R see
    <xra><xlem>keel</xlem></xra> + <xra><xlem>-age</xlem></xra>. Also <xra><xlem>hull</xlem></xra>.) and <xra><xlem>mast</xlem></xra>: see

    In +SC a.d. +R 61, of +SC L-+R lysine
    In <SC>a.d.</SC> 61, of <SC>L-</SC>lysine

    (see quots. 1851, +CI 1400) as (sense 1)
    (see <rxra to="quot">quots. <sn>1851</sn>, <sn>c1400</sn></rxra>) as (<rxra to="sense">sense <sn>1</sn></rxra>)

    A sense of the next world.
    A sense of the next world.

    As in A (the letter), but see A. and (see K)
    As in <xra><xlem>a</xlem></xra> (the letter), but see A. and (see <xra><xlem>k</xlem></xra>)

    Hence +BL keeled +EL a., and +IL to keel +R (a boat) +I over +63 +EL now.
    Hence <lem face="B">keeled</lem> <pos>a.</pos>, and <lem face="I">to keel <R>(a boat)</R> over</lem> \u2003now.

    +OB f. Du. +EB A tub. +NT Rare. +M So +G Kiel+R .+P New
    <et>f. Du. </et>A tub. <snote>Rare. </snote>So <G>Kiel</G>.<br/>New

    <b> & +213 +327 +DB,L2 +22 1
    &lt;b&gt; &amp; &lt;<glyph code="327"/><glyph code="DB,L2"/>+ 1

    +FB +I x+R +SU 2+RB +201 +BF +NU 1+DN 2+DE +EF +FE is
    <formula type="math"><I>x</I><sup>2</sup>−<frac rule="no"><num>1</num><den>2</den></frac></formula> is

    +BC +BB C+BS H+IN 3+RB +BX +BE +LB O+CO n+CE +LE +EC
    <formula type="chem"><bridge>C<bonded>H<sub>3</sub></bonded></bridge><link>O<over>n</over></link></formula>

    +T2 +C1 a+C2,ce +OV b+EO +NL +C2,qr c+TE
    <table cols="2"><row><cell col="1">a</cell><cell col="2" align="center"><overline>b</overline></cell></row><row><cell col="2" align="right">c</cell></row></table>

    Delete +31 +I Obs. +R and add later example.
    <com>Delete † <lab>Obs.</lab> and add later example.</com>

    Add to def.: Now of yachts. (Earlier and later +I U.S. +R examples.)
    <com>Add to def.:</com> Now of yachts. <com>(Earlier and later <lab>U.S.</lab> examples.)</com>

    Restrict +31 to sense 1 and add: More.
    <com>Restrict †to <rxra to="sense">sense <sn>1</sn></rxra> and add:</com> More.

    Substitute for coffee. Later stages.
    Substitute for coffee. Later stages.
""")  # noqa: E501
def test_definitions(icc, keyed, wanted):
    assert inside(converted(icc, f"+1000 Keel +SR {keyed}").find(".//sen")) == wanted


@cases("""
    +AI 1300 +I Sea Lay +R 21 +QT +927 e kele.
    <quot><qdat>a1300</qdat> <srce><I>Sea Lay</I> 21 </srce><qtxt>Þe kele.</qtxt></quot>

    1470+14 85 +SC Warde, +R etc. +I Hist. +SC iii. +R ii. 49
    <quot><qdat>1470–85</qdat> <srce><auth>Warde</auth>, etc. <I>Hist.</I> <pna>iii.</pna> ii. 49</srce></quot>

    1398 +15 see +SC Keeling +I vbl. sb.+HM,1 +16
    <quot><qdat>1398</qdat> <srce><qnot>[see <xra><xlem>keeling</xlem> <pos>vbl. sb.</pos><hom>1</hom></xra>]</qnot></srce></quot>

    1857 *Keel-ale +15 see +SC Ale A. 3+16
    <quot><qdat>1857</qdat> <srce>*Keel-ale <qnot>[see <xra><xlem>ale</xlem> <sn>A. 3</sn></xra>]</qnot></srce></quot>

    1606 +SC T. W+15 arde+16 +R tr. +I Voy. +R +15 Guinea+16
    <quot><qdat>1606</qdat> <srce><auth>T. W[arde]</auth> tr. <I>Voy.</I> <qnot>[Guinea]</qnot></srce></quot>

    13+10 +I Voy. +QT In sense 2 +15 +SC Warde +I Voy. +R has +I kele+R +16 .
    <quot><qdat>13..</qdat> <srce><I>Voy.</I> </srce><qtxt>In sense 2 <qnot>[<auth>Warde</auth> <I>Voy.</I> has <I>kele</I>]</qnot>.</qtxt></quot>

    +I fig. +QN +R ? +CI 1400 +I Voy. +QN +I Ibid. +R 4
    <qlab><I>fig.</I></qlab> <quot><qdat>? c1400</qdat> <srce><I>Voy.</I> </srce></quot><quot><srce><I>Ibid.</I> 4</srce></quot>

    +IB . 1590: +R see +SC Hull
    <qlab>β.</qlab> <quot><qdat>1590</qdat>: <srce><qnot>see <xra><xlem>hull</xlem></xra></qnot></srce></quot>
""")  # noqa: E501
def test_quotations(icc, keyed, wanted):
    assert inside(converted(icc, f"+1000 Keel +SR A ship. +QP {keyed}").find(".//qbank")) == wanted


def test_senses_nest_with_their_quotations(icc):
    keyed = """+1000 Keel +SS A. +IR sb. +SS I. +RR Lit. +SS * +RR Of ships. +SS +31 1. a. +RR One.
        +SN (+I a+R ) +RR Two. +QP 1600 +I Voy. +SN (+I b+R ) +RR Three. +SS 2. +RR Four. +SS B. +IR adj."""
    root = converted(icc, keyed)
    paths = [" ".join(sense.xpath("ancestor-or-self::sen/@lit")) for sense in root.iter("sen")]
    assert paths == [
        *("A.", "A. I.", "A. I. *", "A. I. * 1.", "A. I. * 1. a."),
        *("A. I. * 1. a. (a)", "A. I. * 1. a. (b)", "A. I. * 2.", "B."),
    ]
    assert root.xpath("//qbank/../@lit") == ["(a)"]
    assert root.xpath("//sen[@status='obs']/@lit") == ["1."]


@pytest.mark.parametrize(
    ("opening", "attributes"),
    [
        ("+1000 0000000007 1 ", {"serial": "0000000007"}),
        ("+1000\n0000000007 1 +31 +32 ", {"serial": "0000000007", "status": "obs ali"}),
        ("0000000007 1 +15 ", {"serial": "0000000007", "status": "spu"}),
        ("+1006 ", {"xref": "t"}),
        ("+1000 ", {}),
        ("\n", {}),
    ],
)
def test_entry_starts(icc, opening, attributes):
    root = converted(icc, f"{opening}Keel\n+PS sb.\n+SR A ship.\n" * 2)
    assert [dict(entry.attrib) for entry in root] == [attributes] * 2
    assert root.xpath("//hwlem[@down='t']/text()") == ["keel"] * 2


def test_careless_keying_gives_the_same_entry(icc):
    careful = (
        "+1000 Keel +ET +OB f. +I kiel+R : +SC Cool +22 -er. +EB +SR +NT Rare. +SN +R (i) +RR A ship. +QP 1600 +I Voy."
    )
    careless = (
        "+LC,9,1\n+1000 Keel\n+ET\n+OB f.+0+R +I ki+LC,9,2 el+R: +SC Cool\t+SC +22 -er. +EB +NT Rare.\n"
        "+R +SN (i) +R +RR A   ship.\n\n+R +R +QP 1600 +R +I Voy."
    )
    assert icc.convert_text(careless).output == icc.convert_text(careful).output


def test_every_character_code_gives_a_character_or_a_glyph(icc):
    numbers = [*range(1, 58), 59, 60, *range(63, 67), *range(74, 113), *range(201, 247), *range(270, 279)]
    numbers += [*range(300, 350), *range(923, 928), 939, 940, 947, 948, *range(976, 1000)]
    root = converted(icc, "".join(f"+1000 Keel +SR (a+{number} )\n" for number in numbers))
    for number, sense in zip(numbers, root.iter("sen"), strict=True):
        text = "".join(sense.itertext()).strip()
        assert sense.xpath("glyph/@code") == [str(number)] or (text != "(a)" and not re.search(r"\d", text))
        assert unicodedata.is_normalized("NFC", text)
    found = {
        number: "".join(sense.itertext()).strip()[2:-1] for number, sense in zip(numbers, root.iter("sen"), strict=True)
    }
    assert all(
        found[number].upper() == found[number + 900] for number in numbers if 0 < number < 100 and number + 900 in found
    )
    assert [unicodedata.name(found[number]).split()[-1] for number in (76, 92, 93, 99)] == [
        "ALPHA",
        "RHO",
        "SIGMA",
        "OMEGA",
    ]


def test_accents_are_composed(icc):
    sense = converted(icc, "+1000 Keel +SR o+1 u+2 +1 +23 +1 +76 +8 +3 +60 q+1 +I e+R +3 ").find(".//sen")
    assert inside(sense) == "ōǖǣᾄq̄<I>e</I>\N{COMBINING ACUTE ACCENT}"


def test_lists_can_be_extended(icc):
    keyed = "+1000 Keel +SR +I Bell-ringer's Cafe+3 +R , see +SC Hull +I clf."
    assert converted(icc, keyed).xpath("//lab | //pos") == []
    extended = Converter(labels=["Bell-ringer's Café"], parts_of_speech=["clf."])
    assert converted(extended, keyed).xpath("//lab/text() | //xra/pos/text()") == ["Bell-ringer's Café", "clf."]
