"""Plugins of the local stack: simulators of the outside parties, and their credentials.

Each module here defines `attach(stack) -> None`, which is called before the template's resources are created. It may:

- start a simulator, and register its shutdown with `stack.cleanup`
- set defaults in `stack.parameters`, and add to `stack.function_env` and `stack.info`
- pass `stack.when_up` a function that needs the tables, the secrets or the API

A plugin does nothing when the template lacks the resources that it serves.
"""
