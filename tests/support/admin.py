"""An admin's requests."""

from tests.support.phone import post


def admin(stack, path, method="GET", token=None, **options):
    return post(
        f"{stack.api_url}/admin/{path}",
        {"Authorization": f"Bearer {token or stack.info['admin_token']}"},
        method,
        **options,
    )
