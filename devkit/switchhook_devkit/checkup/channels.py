"""The checks, by channel. Only the gateway's stores anything: one conversation with no caller, which is ended."""

import base64
import os
import uuid
from collections.abc import Callable
from urllib.parse import quote, urljoin

from switchhook_devkit import kai
from switchhook_devkit.checkup.examination import Answer, Examination
from switchhook_devkit.gateway import messages
from switchhook_devkit.gateway.messages import CREATE_PATH

_WRONG = "switchhook-doctor-wrong-credential"


def _bearer(token: str) -> dict[str, str]:
    return {"Authorization": f"Bearer {token}"}


def _refuses_bearers(exam: Examination, what: str, url: str, body: object = None, **headers: str) -> None:
    exam.expect(f"{what} refuses a missing token", [401], url, headers, body)
    exam.expect(f"{what} refuses a wrong token", [401], url, headers | _bearer(_WRONG), body)


def audiocodes(exam: Examination) -> None:
    conversation = f"doctor-{uuid.uuid4()}"
    body = messages.request(conversation)
    _refuses_bearers(exam, "the health check", CREATE_PATH)
    exam.expect("CreateConversation refuses a wrong token", [401], CREATE_PATH, _bearer(_WRONG), {})
    for route in ("activities", "refresh", "disconnect"):
        path = messages.conversation_path(conversation, route)
        exam.expect(f"{route} refuses a wrong token", [401], path, _bearer(_WRONG), body)
    if not (token := exam.need("gateway_token", "a call with the right token")):
        return
    right, urls = _bearer(token), ("activitiesURL", "refreshURL", "disconnectURL")
    exam.expect("the health check takes the token", [200], CREATE_PATH, right)
    created = exam.expect(
        "a call is created", [200], CREATE_PATH, right, body, holds=lambda answer: all(map(answer.field, urls))
    )
    if created:
        activities, refresh, disconnect = (urljoin(exam.url + CREATE_PATH, created.field(url)) for url in urls)
        start = messages.request(conversation, activities=[messages.event("start")])
        exam.expect("the bot answers", [200], activities, right, start, holds=_is_greeting)
        exam.expect("the call is refreshed", [200], refresh, right, body)
        exam.expect("the call is ended", [200], disconnect, right, body | {"reason": "switchhook doctor"})


def _is_greeting(answer: Answer) -> bool:
    activities = answer.field("activities")
    # A bot that cannot be loaded answers 200 too, with an apology and a hangup.
    return isinstance(activities, list) and bool(activities) and all(one.get("name") != "hangup" for one in activities)


def kasisto(exam: Examination) -> None:
    # A form that does not exist is answered in words, after both credentials have been checked.
    start, unknown = "/kasisto/start_conversation", kai.start_request("switchhook_doctor", {})
    routes = {start: unknown, "/kasisto/send_user_input": kai.input_request("0" * 40, {})}
    for path, body in routes.items():
        name = path.rpartition("/")[2]
        exam.expect(f"{name} refuses a missing secret", [401], path, {}, body)
        exam.expect(f"{name} refuses a wrong secret", [401], path, {"secret": _WRONG}, body)
    if not (secret := exam.need("kasisto_secret", "the right secret, and users' tokens")):
        return
    for path, body in routes.items():
        exam.expect(f"{path.rpartition('/')[2]} takes the secret", [200], path, {"secret": secret}, body)
    anonymous = {200: "the bot has no token verifier, or there are several bots to choose from"}
    wrong_user = {"secret": secret, "token": _WRONG}
    if exam.expect("a wrong user token is refused", [403], start, wrong_user, unknown, excuses=anonymous):
        check = "a user's token is taken"
        if token := exam.need("kasisto_user_token", check):
            exam.expect(check, [200], start, {"secret": secret, "token": token}, unknown)


def kwebbl(exam: Examination) -> None:
    callback = f"/kwebbl/oauth/callback?state={_WRONG}&code=none"
    absent = {} if exam.has("kwebbl_secret") else {404: "Kwebbl is not deployed"}
    # A wrong secret is answered as a missing route is, so that check means something only after this one.
    if not exam.expect("the OAuth callback refuses a wrong state", [400, 403], callback, excuses=absent):
        return
    exam.expect("events refuses a wrong secret", [404], f"/kwebbl/events/{_WRONG}", body={})
    if secret := exam.need("kwebbl_secret", check := "events takes the secret"):
        # An empty object is no event, so it gets past the secret and changes nothing.
        exam.expect(check, [400], f"/kwebbl/events/{quote(secret, safe='')}", body={})


def bot_management(exam: Examination) -> None:
    path = "/botmgmt/v1/sip%3Adoctor%40example.com/subscriptions"
    _refuses_bearers(exam, "the API", path)
    if token := exam.need("botmgmt_token", check := "the API knows the token"):
        # 403 is for a known token that is limited to other bots, or to the other scope.
        exam.expect(check, [200, 403], path, _bearer(token), holds=lambda answer: "urn:oma:" in answer.text)


def admin(exam: Examination) -> None:
    path = "/admin/conversations?limit=1"
    _refuses_bearers(exam, "the API", path)
    exam.expect("the console is served", [200], "/console", holds=lambda answer: "<html" in answer.text.lower())
    if token := exam.need("admin_token", check := "the API takes the token"):
        exam.expect(check, [200], "/admin/openapi.json", _bearer(token))
        exam.expect("conversations are listed", [200], path, _bearer(token))


def streaming(exam: Examination) -> None:
    if not (stream_url := exam.need("stream_url", "the streaming task")):
        return
    url = "http" + stream_url.removeprefix("ws")
    exam.expect("the task is healthy", [200], urljoin(url, "/health"))
    upgrade = {"Connection": "Upgrade", "Upgrade": "websocket", "Sec-WebSocket-Version": "13"}
    upgrade["Sec-WebSocket-Key"] = base64.b64encode(os.urandom(16)).decode()
    _refuses_bearers(exam, "the websocket", url, None, **upgrade)
    if token := exam.need("gateway_token", check := "the websocket takes the token"):
        exam.expect(check, [101], url, upgrade | _bearer(token))


CHANNELS: dict[str, Callable[[Examination], None]] = {
    "audiocodes": audiocodes,
    "kasisto": kasisto,
    "kwebbl": kwebbl,
    "botmgmt": bot_management,
    "admin": admin,
    "stream": streaming,
}
