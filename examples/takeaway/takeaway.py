"""A takeaway: an order of several dishes, for collection or delivery."""

from decimal import Decimal

from switchhook import Address, Bot, Call, Form, Item, Reply, say, slots, start_form, validator

bot = Bot("takeaway", agent="tel:+12025550190")
bot.answer("hours", "We are open from noon until eleven.", examples=["opening hours", "when do you close"])

MENU = {
    "margherita": ["margherita", "margarita", "cheese and tomato"],
    "pepperoni": ["pepperoni"],
    "ham_mushroom": ["ham and mushroom"],
    "garlic_bread": ["garlic bread"],
    "coke": ["coke", "cola", "coca cola"],
    "water": ["water"],
}
SIDE_PRICES = {"garlic_bread": Decimal("4.50"), "coke": Decimal(2), "water": Decimal(1)}
PIZZA_PRICES = {"small": Decimal(8), "medium": Decimal(11), "large": Decimal(14)}
DELIVERY_MINIMUM = 12


class Line(Item):
    dish: str = slots.Choice("What would you like?", MENU)
    size: str | None = slots.Choice(
        "What size of {dish}: {options}?", list(PIZZA_PRICES), when=lambda line: line.dish not in SIDE_PRICES
    )
    count: int = slots.Number("How many?", min=1, max=20)

    def price(self) -> Decimal:
        return self.count * (PIZZA_PRICES[self.size] if self.size else SIDE_PRICES[self.dish])


def total(order: "Order") -> Decimal:
    return sum((line.price() for line in order.lines), Decimal())


@bot.form("order", examples=["place an order", "order a pizza", "order some food"], key="1")
class Order(Form):
    lines: list[Line] = slots.Many(Line, more="Anything more?", each="{count} {size} {dish}", label=["order", "food"])
    way: str = slots.Choice(
        "Collection or delivery?",
        {
            "collection": ["collection", "collect", "pickup", "pick up", "pick it up"],
            "delivery": ["delivery", "deliver", "delivered"],
        },
        label="how you get it",
    )
    address: Address | None = slots.Address(
        "What is the address?", read_back=True, when=lambda order: order.way == "delivery"
    )
    name: str = slots.Name("Under what name?")
    confirm: bool = slots.Confirm("{lines}, for {way}, under the name {name}. Is that right?")

    @validator("way")
    def is_worth_delivering(self, way: str, call: Call) -> Reply | None:
        is_short = way == "delivery" and total(self) < DELIVERY_MINIMUM
        return say("We deliver orders from {minimum:USD}.", minimum=DELIVERY_MINIMUM) if is_short else None

    def submit(self, call: Call) -> Reply:
        lines = [[line.count, line.size, line.dish] for line in self.lines]
        order = {"lines": lines, "name": self.name, "address": self.address and str(self.address)}
        call.records.add("kitchen", call.idempotency_key, order, keep_days=1)
        return say("Thank you. That's {total:USD}, ready in 20 minutes.", total=total(self))


@bot.on_start
def take_the_order(call: Call) -> Reply:
    return say("Corner Pizza.") + start_form("order")
