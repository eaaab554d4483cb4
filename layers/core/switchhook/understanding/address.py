"""The value of an address, apart from the grammar that reads one, which most bots never load."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Address:
    """The value of `slots.Address`. A part that was not given is empty."""

    number: str = ""
    street: str = ""
    unit: str = ""
    city: str = ""
    region: str = ""
    postcode: str = ""

    def __str__(self) -> str:
        return address_line(self, postcode_first=False)


def address_line(address: Address, *, postcode_first: bool, number_last: bool = False) -> str:
    house = f"{address.number} {address.street}"
    if number_last:
        street, comma, district = address.street.partition(",")
        house = f"{street} {address.number}".strip() + comma + district
    if postcode_first:
        parts = [house, address.unit, f"{address.postcode} {address.city}", address.region]
    else:
        parts = [house, address.unit, address.city, f"{address.region} {address.postcode}"]
    return ", ".join(filter(None, map(str.strip, parts)))
