"""Phone numbers and SIP addresses. Keys and digests are made from these results, so they must not change."""

import re

from switchhook.aws import settings

_WITHHELD = frozenset({"", "+", "anonymous", "private", "restricted", "unavailable", "unknown", "withheld"})
# What PBXs and carriers put in place of a number, so that many callers share it. The numbers spell "anonymous",
# "restricted", "unavailable" and "blocked" on a keypad.
_PLACEHOLDERS = frozenset(
    {"asterisk", "freeswitch", "blocked", "hidden", "nocallerid", "none", "null", "undefined", "guest", "outofarea"}
    | {"266696687", "7378742833", "86282452253", "2562533"}
)
# Numbers copied from a document come with its dashes and spaces.
_PASTED_NUMBER = re.compile(r"\(?\+?[0-9\s()./\u2010-\u2015-]+")
PLAIN_NUMBER = r"\+?[0-9 ().-]+"
_CONTEXT = re.compile(r";phone-context=([^;@]+)")
# Anything shorter is an extension, which is unique only within its host.
_SHORTEST_NUMBER = 7
_LONGEST_NUMBER = 15
# The last digits, which national and international spellings share. A PBX's internal numbers are shorter.
_SUFFIX_DIGITS = 8


def normalise(address: str | int, region: str | None = None) -> str | None:
    """A number as its international digits, any other address in lower case, and None for a withheld number.

    National numbers are read as those of `region`, which by default is the setting CALLER_REGION.
    """
    user, parameters, host = _split(str(address))
    if user in _WITHHELD:
        return None
    if not _PASTED_NUMBER.fullmatch(user):
        return f"{user}@{host}" if host else user
    is_global = "+" in user
    digits = _digits(user.replace("(0)", "") if is_global or user.startswith("00") else user)
    if not digits.strip("0"):
        return None
    if is_global:
        return digits.removeprefix("00")
    if context := _CONTEXT.search(f";{parameters}"):
        if context[1].startswith("+"):
            return _in_context(digits, _digits(context[1]))
        host = context[1]
    if len(digits) < _SHORTEST_NUMBER:
        return f"{digits}@{host}" if host else digits
    if digits.startswith("00"):
        return digits[2:]
    return _international(digits, (region or settings.optional("CALLER_REGION") or "").upper())


def is_placeholder(address: str) -> bool:
    """Apart from `normalise`, so that a pseudonym stored under a placeholder can still be found and erased."""
    name = re.sub(r"[\W_]", "", _split(address)[0])
    return name in _PLACEHOLDERS or name in _WITHHELD


def dial_string(address: str) -> str | None:
    """The number in an address such as `sip:+15555550100@host`, with its prefix as it was given."""
    number = re.sub("[ ().-]", "", _split(address)[0])
    return number if re.fullmatch(r"\+?[0-9]{3,17}", number) else None


def bare_number(number: object) -> str | None:
    """Without punctuation, + or 00, for a PBX's numbers, whose country is unknown. Other text is kept as it is."""
    if isinstance(number, bool) or not isinstance(number, str | int):
        return None
    if not re.fullmatch(PLAIN_NUMBER, text := str(number).strip()):
        return text or None
    digits = _digits(text)
    return (digits.removeprefix("00") if len(digits) > _SUFFIX_DIGITS else digits) or None


def number_suffix(number: str) -> str:
    return number[-_SUFFIX_DIGITS:]


def same_number(first: str | None, second: str | None) -> bool:
    """Whether two bare numbers are equal, apart from a country code or a trunk prefix."""
    if not first or not second:
        return False
    short, long = sorted((first.lstrip("0"), second.lstrip("0")), key=len)
    if len(short) < _SUFFIX_DIGITS:
        return first == second
    return long.endswith(short) and len(long) - len(short) <= 3


def _split(address: str) -> tuple[str, str, str]:
    """The user, the user's parameters and the host, in lower case."""
    text = address.strip().lower()
    if "<" in text:
        text = text.rpartition("<")[2].partition(">")[0]
    local, _, host = re.sub(r"^(?:tel|sips?):", "", text).partition("?")[0].partition("@")
    user, _, parameters = local.partition(";")
    return user.strip(), parameters, re.sub(r":506[01]$", "", host.partition(";")[0])


def _digits(text: str) -> str:
    return re.sub(r"[^0-9]", "", text)


def _in_context(digits: str, prefix: str) -> str:
    import phonenumbers

    try:
        # The parser knows which countries drop a trunk prefix after their code.
        number = phonenumbers.parse(f"+{prefix}{digits}")
    except phonenumbers.NumberParseException:
        return prefix + digits
    return _digits(phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.E164))


def _international(digits: str, region: str) -> str:
    """`digits` is a national number, which may lack its leading zero, or an international one without a plus."""
    too_long_for_region = region in ("US", "CA") and len(digits) > 10 and digits[0] != "0"
    if not region or too_long_for_region or len(digits) > _LONGEST_NUMBER + 3:
        return digits
    import phonenumbers

    def parsed(text: str) -> phonenumbers.PhoneNumber:
        try:
            return phonenumbers.parse(text, region)
        except phonenumbers.NumberParseException:
            return phonenumbers.PhoneNumber()

    if region not in phonenumbers.SUPPORTED_REGIONS:
        raise settings.SettingError("SWITCHHOOK_CALLER_REGION must be an ISO 3166 code, such as US or GB.")
    national = parsed(digits)
    if not phonenumbers.is_valid_number(national):
        is_whole = phonenumbers.is_possible_number_with_reason(national) == phonenumbers.ValidationResult.IS_POSSIBLE
        if not is_whole or phonenumbers.is_valid_number(parsed(f"+{digits}")):
            return digits
    return _digits(phonenumbers.format_number(national, phonenumbers.PhoneNumberFormat.E164))
