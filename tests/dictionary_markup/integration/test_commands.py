"""What each command does to the entry that it amends."""

import pytest

from dictionary_markup import integrate
from dictionary_markup.entries.parts import own_texts, statuses
from tests.dictionary_markup.building import bank, com, dictionary, entry, outline, sense


def merge(original, supplement):
    changes = []
    (merged,) = integrate(dictionary(original), dictionary(supplement), changes.append)
    return merged, [change.detail for change in changes if change.outcome == "pending"]


def amended(original, supplement):
    merged, pending = merge(entry("keel", *original), entry("keel", *supplement))
    assert not pending
    return outline(merged)


def test_a_sub_sense_is_revived():
    original = [sense("†1.", "A boat.", 1600), sense("†b.", "Its load. <lab>Obs.</lab> ", 1650), sense("2.", "Ochre.")]
    supplement = [sense("1. b.", com("Delete † and add later example."), 1922)]
    assert amended(original, supplement) == "†1. A boat. {1600} [b. Its load. {1650 1922}] | 2. Ochre."


def test_a_dagger_over_a_revived_sub_sense_stays_with_the_rest():
    original = [sense("†1.", "A boat.", 1600), sense("b.", "Its load."), sense("c.", "Its crew.")]
    found = amended(original, [sense("1. b.", com("Delete †."))])
    assert found == "1. [†a. A boat. {1600} | b. Its load. | †c. Its crew.]"


def test_a_definition_grows_and_examples_go_in_date_order():
    supplement = [sense("", f"{com('Add to def.:')}Now of steel. {com('(Further examples.)')}", "a1731", 1801, 1947)]
    found = amended([sense("", "A boat.", 1731, 1801.5, 1888)], supplement)
    assert found == "A boat. Now of steel. {a1731 1731 1801.5 1801 1888 1947}"


def test_a_new_sub_sense_makes_the_old_sense_its_a():
    original = [sense("1.", "A boat.", 1600), sense("†2.", "Ochre.", 1886)]
    supplement = [sense("2.", com("(Earlier example.)"), 1877), sense("b.", "A mark.", 1909)]
    assert amended(original, supplement) == "1. A boat. {1600} | 2. [†a. Ochre. {1877 1886} | b. A mark. {1909}]"


@pytest.mark.parametrize(
    ("numbers", "new", "result"),
    [
        ("1. 2.", "3.", "1. 1 | 2. 2 | 3. New"),
        ("1. 2. 3.", "2.", "1. 1 | 2. New | 3. 2 | 4. 3"),
        ("1. 2. 3.", "2*.", "1. 1 | 2. 2 | 3. New | 4. 3"),
        ("1. 2. 5.", "2.", "1. 1 | 2. New | 3. 2 | 5. 5"),
        ("-", "2.", "1. - | 2. New"),
        ("-", "b.", "a. - | b. New"),
        ("-", "1. b.", "a. - | b. New"),
        ("- b.", "2.", "1. - [b. b] | 2. New"),
        ("1. 2. -", "3.", "1. 1 | 2. 2 | 3. New | -"),
        ("1. 2.", "B.", "A. [1. 1 | 2. 2] | B. New"),
        ("1. b. c. 2. b.", "1. c.", "1. 1 [b. b | c. New | d. c] | 2. 2 [b. b]"),
        ("I. 1. II. 2. 3.", "I. 2.", "I. I [1. 1 | 2. New] | II. II [3. 2 | 4. 3]"),
        ("I. 1. II. 2.", "3.", "I. I [1. 1] | II. II [2. 2 | 3. New]"),
        ("A. 1. B. 1. 2.", "A. 2.", "A. A [1. 1 | 2. New] | B. B [1. 1 | 2. 2]"),
        ("I. 1. II. 2.", "II.", "I. I [1. 1] | II. New | III. II [2. 2]"),
    ],
)
def test_new_senses(numbers, new, result):
    original = [sense(number.strip("-"), number.rstrip(".")) for number in numbers.split()]
    assert amended(original, [sense("", com("Add:")), sense(new, "New")]) == result


def test_commands_cite_the_old_numbers():
    supplement = [sense("2.", "New."), sense("2.", com("(Later example.)"), 1950)]
    assert amended([sense("1.", "A."), sense("2.", "B.")], supplement) == "1. A. | 2. New. | 3. B. {1950}"


@pytest.mark.parametrize(
    ("text", "result"),
    [
        (com("Substitute for def.:") + "A barge.", "Naut. A barge."),
        (com("Substitute:") + "<lab>Hist.</lab> A barge.", "Hist. A barge."),
        (com("For ‘small’ read ‘flat’."), "Naut. A flat boat, smaller than a ship. rare"),
        (com("Substitute ‘flat’ for ‘small’."), "Naut. A flat boat, smaller than a ship. rare"),
        (com("Delete ‘small’."), "Naut. A boat, smaller than a ship. rare"),
        (com("Delete rare."), "Naut. A small boat, smaller than a ship."),
        (com("Add:") + "Also <I>fig.</I>", "Naut. A small boat, smaller than a ship. rare Also fig."),
    ],
)
def test_changes_of_wording(text, result):
    original = sense("", "<lab>Naut.</lab> A small boat, smaller than a ship. <lab>rare</lab>", 1600)
    assert amended([original], [sense("", text)]) == result + " {1600}"


def test_commands_after_the_first_need_no_tag():
    supplement = sense("", com("Delete †.") + "Add to def.: Now of steel. Add later example.", 1950)
    assert amended([sense("†", "A boat.")], [supplement]) == "A boat. Now of steel. {1950}"


def test_what_is_replaced_is_remembered():
    merged, _ = merge(entry("keel", sense("", "A boat.")), entry("keel", sense("", com("Substitute:") + "A barge.")))
    assert merged.xpath(".//sen/@was") == ["A boat."]


@pytest.mark.parametrize(
    ("text", "result"),
    [
        (com("Add to etym.:") + "Cf. Da.", "a. OF. kiel. Cf. Da."),
        (com("For etym. read:") + "<et>ON.</et>", "ON."),
        (com("In etym. for ‘OF.’ read ‘MDu.’"), "a. MDu. kiel."),
    ],
)
def test_etymologies(text, result):
    original = entry("keel", sense("", "OF. boat."), more="<etym>a. OF. <I>kiel</I>.</etym>")
    assert own_texts(merge(original, entry("keel", sense("", text)))[0], "etym") == [result]


@pytest.mark.parametrize("supplement", [sense("2.", com("Delete †.")), sense("", com("Restrict † to senses 1 and 3."))])
def test_an_entrys_dagger_moves_to_the_senses_that_keep_it(supplement):
    original = entry(
        "keel", *map(sense, ["1.", "2.", "3."]), more="<labs><lab>Obs.</lab></labs>", attributes='status="obs"'
    )
    merged, _ = merge(original, entry("keel", supplement))
    assert (statuses(merged), own_texts(merged, "lab"), outline(merged)) == ([], [], "†1. | 2. | †3.")


def test_examples_join_the_bank_with_their_label_and_are_not_doubled():
    figurative = bank(1900).replace("<qbank>", "<qbank><qlab>fig.</qlab>")
    original = sense("", "A boat." + bank(1600) + figurative.replace("1900", "1700"))
    assert amended([original], [sense("", figurative + bank(1600, 1950))]) == "A boat. {1600 1950 1700 1900}"


def test_examples_join_a_shared_bank():
    original = [sense("1."), sense("~a.", "One."), sense("~b.", "Two.", 1700)]
    assert amended(original, [sense("1. a.", com("(Later example.)"), 1900)]) == "1. {1700 1900} [a. One. | b. Two.]"


def test_the_headings_new_parts_are_kept():
    heading = "<vfl>Also <vf>keil</vf>.</vfl><etym>Norse.</etym>"
    original = entry("keel", sense("", "A boat."), more="<etym>Dutch.</etym>")
    merged, pending = merge(original, entry("keel", sense("", com("(Later example.)"), 1900), more=heading))
    assert [part.tag for part in merged[0]] == ["hwgp", "vfl", "etym"]
    assert outline(merged) == "A boat. {1900} | ?From the Supplement:? [Norse.]"
    assert len(pending) == 1


@pytest.mark.parametrize(
    ("supplement", "reason", "result"),
    [
        (sense("7.", com("(Later example.)"), 1900), "no sense 7", "1. A a. | 2. B. | ?(Later example.)? 7. {1900}"),
        (sense("", com("Add to def.:") + "C."), "several senses", "1. A a. | 2. B. | ?Add to def.:? C."),
        (sense("", "", 1900), "several senses", "1. A a. | 2. B. | ?From the Supplement:? {1900}"),
        (
            sense("2.", com("Transfer to 1:") + "C.", 1900),
            "not understood",
            "1. A a. | 2. B. [?Transfer to 1:? C. {1900}]",
        ),
        (
            sense("2.", com("Delete † and add example."), 1900),
            "no †",
            "1. A a. | 2. B. {1900} [?Delete † and add example.?]",
        ),
        (sense("2.", com("For ‘x’ read ‘y’.")), "is not there", "1. A a. | 2. B. [?For ‘x’ read ‘y’.?]"),
        (sense("2.", com("Substitute:")), "no text", "1. A a. | 2. B. [?Substitute:?]"),
        (sense("2.", com("(Later example.)")), "no quotations", "1. A a. | 2. B. [?(Later example.)?]"),
        (sense("b.", "C."), "which sense", "1. A a. | 2. B. | ?From the Supplement:? b. C."),
        (
            sense("2.", "<unparsed>+XX C</unparsed>"),
            "not be converted",
            "1. A a. | 2. B. [?From the Supplement:? +XX C]",
        ),
    ],
)
def test_what_cannot_be_done_is_kept_marked_and_reported(supplement, reason, result):
    merged, pending = merge(entry("keel", sense("1.", "A a."), sense("2.", "B.")), entry("keel", supplement))
    assert outline(merged) == result
    assert merged.xpath(".//com[@status='pending']/@reason") == pending
    assert len(pending) == 1
    assert reason in pending[0]
