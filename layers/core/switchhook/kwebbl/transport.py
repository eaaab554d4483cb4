"""One HTTP exchange with Kwebbl, and its failure as a typed error.

The API's errors have `error_code` and `message`, and the token endpoint's have `error` and `error_description`.
Either body may be absent, and a missing scope is 403 in one chapter and 503 in another.
"""

import re
from typing import Any

from switchhook.kwebbl import errors

_CONNECT_SECONDS = 3.0
# The list of extensions comes whole, at about 200 bytes each.
MAX_BYTES = 8 * 2**20
_BY_STATUS = {401: errors.Unauthorized, 403: errors.AccessDenied, 404: errors.NotFound, 429: errors.NotCarriedOut}


def exchange(method: str, url: str, authorization: str, body: object, seconds: float) -> Any:
    """The answer's JSON value, or None where it has none."""
    from switchhook.aws.outgoing import HttpClient, RequestFailed

    # No keep-alive: a kept connection that has died would turn "never sent" into "outcome unknown".
    client = HttpClient(max_bytes=MAX_BYTES, connect_seconds=_CONNECT_SECONDS)
    headers = {"Authorization": authorization, "Accept": "application/json"}
    try:
        answer = client.send(method, url, headers, json=body, seconds=seconds)
    except RequestFailed as error:
        if error.may_have_been_sent:
            raise errors.OutcomeUnknown(f"Kwebbl gave no usable answer. {error}") from None
        raise errors.NotCarriedOut(f"Kwebbl could not be reached. {error}") from None
    content = answer.json()
    if 200 <= answer.status < 300:
        return content
    raise _refusal(answer.status, content if isinstance(content, dict) else {})


def _refusal(status: int, body: dict[str, Any]) -> errors.KwebblError:
    code = re.sub("[^a-z_]", "", str(body.get("error_code") or body.get("error") or "").lower().replace(" ", "_"))[:40]
    kind: type[errors.KwebblError]
    if code == "access_denied":
        kind = errors.AccessDenied
    else:
        kind = _BY_STATUS.get(status, errors.OutcomeUnknown if status >= 500 else errors.Invalid)
    detail = str(body.get("message") or body.get("error_description") or "")[:300]
    return kind(f"Kwebbl answered {status} {code}".strip() + ".", code=code, detail=detail)
