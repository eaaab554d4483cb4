"""Uses every part of call.pbx, and notes the PBX's events."""

from switchhook import Bot, Call, PbxEvent, Records, Reply, say, transfer

bot = Bot("reception")


@bot.intercept
def run_command(call: Call, text: str) -> Reply:
    command, _, name = text.partition(" ")
    match command:
        case "free":
            return say(f"{call.pbx.is_free(name)}.")
        case "dial":
            return transfer(call.pbx.address(name))
        case "move":
            return say(f"{[call.pbx.transfer(name) for _ in range(2)]}.")
    return say(f"{[call.pbx.call_back(name) for _ in range(2)]}.")


@bot.on_pbx_event
def note(event: PbxEvent, records: Records) -> None:
    owner = (event.call_id or "stray")[:200]
    runs = (records.get(owner, event.key) or {}).get("runs", 0) + 1
    records.put(owner, event.key, {"kind": event.kind, "caller": event.caller, "callee": event.callee, "runs": runs})
