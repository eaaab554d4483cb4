"""The checks of `switchhook doctor`. `checks` lists them, and `checker` sends each request and reports its result."""
