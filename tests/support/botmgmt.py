"""A Bot Management client and an admin, which read the wire without the product's own codec."""

import json
import uuid
from urllib.parse import quote
from xml.etree import ElementTree

from tests.support.phone import post, table_of

NAMESPACE = "urn:oma:xml:rest:netapi:botmanagement:1"
COMMON = "urn:oma:xml:rest:netapi:common:1"
CONTROL, REPORT = "oma_rest_botmgmt.control", "oma_rest_botmgmt.report"
# Nothing is ever reported for the bots that are subscribed with this.
NOWHERE = "https://hooks.example.net/spam/41"


def new_bot():
    return f"sip:{uuid.uuid4().hex}@bots.example.net"


def new_number():
    return f"+4930{uuid.uuid4().int % 10**9:09d}"


def path(*ids):
    return "/".join(quote(identifier, safe="") for identifier in ids)


def admin(stack, method, route, body=None):
    headers = {"Authorization": f"Bearer {stack.info['admin_token']}"}
    return post(f"{stack.api_url}/admin/{route}", headers, method, json=body)


def report(stack, bot, user="tel:+12025550142", **more):
    response = admin(stack, "POST", "spam-reports", {"userId": user, "chatbotId": bot, **more})
    assert response.status_code == 202, response.text
    return response.json()["id"]


def records(stack, owner):
    return [json.loads(item["value"]) for item in table_of(stack).query("#pk = :pk", pk=f"records#carrier#{owner}")]


def tree(body):
    """XML or JSON, in JSON's shape. Only the root's namespace is dropped, so one on a member would show."""
    if body.startswith(b"{"):
        return json.loads(body)
    root = ElementTree.fromstring(body)
    namespace, name = root.tag[1:].split("}")
    assert namespace == (COMMON if name in ("requestError", "versionedResourceList") else NAMESPACE)
    return {name: _content(root)}


def _content(element):
    members = {}
    for child in element:
        members.setdefault(child.tag, []).append(_content(child))
    bare = {name: values[0] if len(values) == 1 else values for name, values in members.items()}
    return bare or element.attrib or element.text


def document(encoding, root, content, namespace=NAMESPACE):
    if encoding == "json":
        return json.dumps({root: content}).encode()
    element = ElementTree.Element(f"{{{namespace}}}{root}")
    _fill(element, content or {})
    return ElementTree.tostring(element, "UTF-8", xml_declaration=True)


def _fill(parent, content):
    for name, member in content.items():
        for entry in member if isinstance(member, list) else [member]:
            child = ElementTree.SubElement(parent, name, entry if name == "link" else {})
            if not isinstance(entry, dict):
                child.text = str(entry)
            elif name != "link":
                _fill(child, entry)


def fault(response):
    (exception,) = tree(response.content)["requestError"].values()
    return response.status_code, exception["messageId"], exception.get("variables")


class Client:
    def __init__(self, stack, encoding="json", token=None):
        self.stack = stack
        self.encoding = encoding
        self.token = stack.info["botmgmt_token"] if token is None else token

    @classmethod
    def issued(cls, stack, **rights):
        body = {"client": uuid.uuid4().hex, "scopes": [CONTROL, REPORT], "bots": ["*"], **rights}
        response = admin(stack, "POST", "botmgmt/tokens", body)
        assert response.status_code == 201, response.text
        client = cls(stack, token=response.json()["token"])
        client.token_id = response.json()["id"]
        return client

    def send(self, method, where, body=None, **headers):
        url = where if where.startswith("http://") else f"{self.stack.api_url}/botmgmt/v1/{where}"
        usual = {"Authorization": f"BEARER {self.token}", "Accept": f"application/{self.encoding}"}
        usual |= {"Content-Type": f"application/{self.encoding}"} if body else {}
        own = {name.replace("_", "-").title(): value for name, value in headers.items()}
        return post(url, usual | own, method, data=body, allow_redirects=False)

    def anonymize(self, user, bot="carrier"):
        return self.send("POST", path(user, bot, "anonymization"), document(self.encoding, "empty", None))

    def subscribe(self, bot, url=NOWHERE, callback=None, **terms):
        content = {"callbackReference": {"notifyURL": url, **(callback or {})}, **terms}
        return self.send("POST", path(bot, "subscriptions"), document(self.encoding, "botSubscription", content))

    def read(self, where):
        response = self.send("GET", where)
        assert response.status_code == 200, response.text
        (content,) = tree(response.content).values()
        return content
