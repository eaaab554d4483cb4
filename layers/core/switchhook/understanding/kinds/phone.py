"""A telephone number. The numbering plans are slow to import, so that waits until a number is heard."""

from ..grammar.digit_runs import read_digit_runs
from ..locales import locale_of
from ..results import INVALID, WRONG_LENGTH, Context, Keypad, Miss
from ..sentence import BARE, SHAPED, Mention, Sentence
from .base import InputType, Kind

_SHORTEST = 6
_USUAL = 10
_LONGEST = 18  # E.164's 15 digits, and a prefix for dialling abroad


class Phone(Kind):
    name = "phone"
    input_type = InputType.PHONE
    unmarked = True
    slow = True
    identifying = True
    hint_wording = "hint_phone"
    numeric = True

    region: str | None

    def __init__(self, region: str | None = None) -> None:
        if region is not None and (len(region) != 2 or not region.isalpha() or region.upper() == "UK"):
            raise ValueError(f"Phone: region must be an ISO 3166 code such as 'US' or 'GB', not {region!r}.")
        self._set(region=region and region.upper())

    def find(self, sentence: Sentence, asked: bool) -> list[Mention]:
        mentions = []
        for start, end, readings in read_digit_runs(sentence):
            plus = "+" in sentence.gaps[start] or sentence.preceding(start) in sentence.language.numbers.plus
            values = [self._parse("+" * plus + digits, sentence.context.locale) for digits in readings]
            valid = [value for value in values if isinstance(value, str)]
            mentions.append(Mention(start, end, (valid or values)[0], SHAPED if valid else BARE))
        return mentions

    def _parse(self, digits: str, locale: str) -> str | Miss:
        if not _SHORTEST <= len(digits) <= _LONGEST:
            return WRONG_LENGTH
        import phonenumbers

        try:
            number = phonenumbers.parse(digits, self.region or locale_of(locale).region)
        except phonenumbers.NumberParseException:
            return INVALID
        if phonenumbers.is_valid_number(number):
            return phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.E164)
        possible = phonenumbers.is_possible_number_with_reason(number) == phonenumbers.ValidationResult.IS_POSSIBLE
        return INVALID if possible else WRONG_LENGTH

    def can_continue(self, digits: str, context: Context) -> int:
        is_whole = isinstance(self.from_keys(digits, context), str)
        # A number for abroad also has a country's code.
        usual = _USUAL + 3 * digits.startswith(("*", "00"))
        return 0 if is_whole else max(0, usual - len(digits))

    def check(self, value: str, context: Context) -> Miss | None:
        parsed = self._parse(value, context.locale)
        return parsed if isinstance(parsed, Miss) else None

    def load(self, text: str) -> str:
        if not (text.startswith("+") and text.isascii() and text[1:].isdigit() and len(text) <= 16):
            raise ValueError("Expected a number in E.164 form, such as +14155550123.")
        return text

    def write(self, value: str, locale: str) -> str:
        import phonenumbers

        try:
            number = phonenumbers.parse(value)
        except phonenumbers.NumberParseException:
            return value
        at_home = number.country_code == phonenumbers.country_code_for_region(locale_of(locale).region)
        formats = phonenumbers.PhoneNumberFormat
        return phonenumbers.format_number(number, formats.NATIONAL if at_home else formats.INTERNATIONAL)

    def speak(self, value: str, locale: str) -> str:
        written = self.write(value, locale)
        groups = "".join(sign if sign in "+0123456789" else " " for sign in written).split()
        return ", ".join(" ".join(group) for group in groups)

    def keypad(self, locale: str) -> Keypad:
        return Keypad(_LONGEST, submit=True)

    def from_keys(self, keys: str, context: Context) -> str | Miss:
        """A leading star stands for the plus sign."""
        if "*" in keys[1:]:
            return INVALID
        return self._parse(keys.replace("*", "+"), context.locale)

    def from_typed(self, text: str, context: Context) -> str | Miss:
        return self._parse(self.load(text), context.locale)
