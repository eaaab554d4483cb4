import copy
import pickle

import pytest

from switchhook.frozen import Frozen


class Answer(Frozen, hidden=("value",), uncompared=("note",)):
    slot: str
    value: str = ""
    note: str = ""


class Guess(Frozen):
    slot: str
    value: str = ""


def test_values_are_equal_by_their_class_and_their_compared_fields():
    assert Answer("pin") == Answer(slot="pin", value="", note="loud")
    assert hash(Answer("pin")) == hash(Answer("pin", "", "loud"))
    assert Answer("pin", "1") != Answer("pin", "2")
    assert Answer("pin", "1") != Guess("pin", "1")


def test_the_repr_leaves_out_hidden_fields():
    assert repr(Answer("pin", "4711")) == "Answer(slot='pin', note='')"


def test_a_value_is_replaced_and_never_changed():
    answer = Answer("pin", "1")
    with pytest.raises(AttributeError):
        answer.value = "2"
    with pytest.raises(AttributeError):
        del answer.value
    assert answer.replace(value="2") == Answer("pin", "2")
    assert answer.value == "1"


def test_a_value_can_be_copied():
    answer = Answer("pin", "1")
    assert copy.deepcopy(answer) == answer
    assert pickle.loads(pickle.dumps(answer)) == answer


def test_a_pattern_takes_the_fields_in_order():
    match Answer("pin", note="loud"):
        case Answer(slot, value, note):
            found = slot, value, note
    assert found == ("pin", "", "loud")


@pytest.mark.parametrize(
    ("values", "named"), [((), {}), (("a", "b", "c"), {}), (("a",), {"slot": "b"}), (("a",), {"other": "b"})]
)
def test_a_missing_surplus_repeated_or_unknown_argument_is_refused(values, named):
    with pytest.raises(TypeError, match="slot, value"):
        Guess(*values, **named)


def test_a_misspelt_hidden_field_is_refused():
    with pytest.raises(TypeError, match="no field valeu"):

        class Secret(Frozen, hidden=("valeu",)):
            value: str
