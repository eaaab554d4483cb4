"""The scenarios of `switchhook demo`, one module each.

The first line of a module's docstring is the scenario's title. Scenarios run by ascending `ORDER`, through
`play(demo) -> None`, which raises `ScenarioFailed` if the bot goes wrong. They share one stack, so each uses
phone numbers of its own and relies on no other scenario.
"""
