"""Issues a Bot Management token with both scopes for every bot, and lets notifications go to loopback."""

from switchhook_devkit.stack.assembly import Stack

_YEAR = 365 * 86_400


def attach(stack: Stack) -> None:
    if "BotManagementFunction" not in stack.template.resources:
        return
    # The template has no such setting, so no deployment can be given it by mistake.
    stack.function_env["SWITCHHOOK_BOTMGMT_LOOPBACK"] = "allow"

    def publish() -> None:
        from switchhook.aws.table import Table
        from switchhook.botmgmt.tokens import CONTROL, EVERY_BOT, REPORT, BearerTokens

        stack.info["botmgmt_token"], _ = BearerTokens(Table()).issue(
            "switchhook dev", [CONTROL, REPORT], [EVERY_BOT], _YEAR
        )

    stack.when_up(publish)
