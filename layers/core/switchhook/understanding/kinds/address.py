"""A street address. A caller may give it in several turns, and mend one part of it."""

import json
from collections.abc import Sequence
from dataclasses import asdict, fields, replace

from ..address import Address, address_line
from ..grammar.addresses import read_address
from ..locales import locale_of
from ..sentence import BARE, CLEAR, Mention, Sentence
from .base import InputType, Kind

_MAX_WORDS = 60
# Without commas, a recognizer's own reading of the parts is better than ours.
_GUESSED = 0.3


PARTS = tuple(part.name for part in fields(Address))


class PostalAddress(Kind):
    name = "address"
    input_type = InputType.ADDRESS
    hint_wording = "hint_address"
    takes_any_words = True
    given_in_parts = True
    identifying = True

    needs: tuple[str, ...] | None

    def __init__(self, needs: Sequence[str] | None = None) -> None:
        """Without `needs`, an address needs its street, and its city or its postcode."""
        if needs is not None and (isinstance(needs, str) or not set(needs) <= set(PARTS) - {"unit"}):
            raise ValueError("Address: needs takes a list of number, street, city, region and postcode.")
        self._set(needs=None if needs is None else tuple(needs))

    def find(self, sentence: Sentence, asked: bool) -> list[Mention]:
        earlier = next((value for value in reversed(sentence.background.earlier) if isinstance(value, Address)), None)
        wanted = self._lacking(earlier) if earlier else ""
        found = read_address(sentence, asked, wanted) if len(sentence.words) <= _MAX_WORDS else None
        if not found or not (asked or found.is_plain or (earlier and found.is_labelled)):
            return []
        if not (earlier or found.parts.keys() & {"street", "postcode"}):
            return []
        base = earlier
        if base and base.street and found.parts.get("street", base.street) != base.street:
            # Another street may be in the same city, but it has another postcode.
            base = None if "city" in found.parts else replace(base, unit="", postcode="")
        mark = CLEAR if found.is_plain or found.is_labelled else BARE
        value = replace(base or Address(), **found.parts)
        return [
            Mention(found.start, found.end, value, mark, _GUESSED * found.is_guessed, found.is_doubtful, found.leads)
        ]

    def _lacking(self, value: Address) -> str:
        needs = ("street", "postcode" if value.postcode else "city") if self.needs is None else self.needs
        return next((part for part in ("street", *PARTS) if part in needs and not getattr(value, part)), "")

    def follow_up(self, value: Address) -> str:
        return (part := self._lacking(value)) and f"ask_{part}"

    def dump(self, value: Address) -> str:
        return json.dumps({part: text for part, text in asdict(value).items() if text}, ensure_ascii=False)

    def load(self, text: str) -> Address:
        parts = json.loads(text) if text.startswith('{"') and text.count("{") == 1 and "[" not in text else None
        if not (parts and parts.keys() <= set(PARTS) and all(isinstance(part, str) for part in parts.values())):
            raise ValueError("Expected an address as a JSON object of its parts.")
        return Address(**parts)

    def speak(self, value: Address, locale: str) -> str:
        return self.write(replace(value, postcode=" ".join(filter(str.isalnum, value.postcode))), locale)

    def write(self, value: Address, locale: str) -> str:
        place = locale_of(locale)
        words = place.language.addresses
        is_own_order = place.region.lower() not in words.number_first_regions
        return address_line(
            value, postcode_first=words.type_first and is_own_order, number_last=words.number_last and is_own_order
        )
