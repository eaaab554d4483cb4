"""schemathesis sends the admin API what its OpenAPI document allows and what it forbids: no 5xx, and no hang.

No generated value is an address that the product connects to. A request can only name a carrier, and the one
carrier is a server of this test. Nobody is subscribed to spam reports. `loopback_bank` enforces that.
"""

import copy
import itertools
import json
import os
from xml.etree import ElementTree

import boto3
from botocore.config import Config

from proofs.tools import BIN, ROOT, run
from switchhook_devkit.pbx import Controls
from switchhook_devkit.pbx.controls import fetch
from switchhook_devkit.stack.process import StackProcess
from switchhook_devkit.subscriber import ScriptedResponse, Subscriber

SCHEMATHESIS = ROOT / ".venv-schemathesis/bin/schemathesis"
SEED = os.environ.get("SCHEMATHESIS_SEED", "1")
EXAMPLES = os.environ.get("SCHEMATHESIS_EXAMPLES", "30")
# API Gateway gives up after 30.
HANG_SECONDS = 25
REFUSED = "A connection beyond loopback was refused"


def test_the_audit_hook_refuses_what_is_not_loopback():
    # Only the event is raised: there is no socket.
    program = "import sys, proofs.loopback_bank; sys.audit('socket.connect', None, ('elsewhere.invalid', 443))"
    assert REFUSED in run(BIN / "python", "-c", program, cwd=ROOT, status=1)


def with_real_ids(document, known):
    """Pins names and ids to real ones. With generated ones, most requests end at a 404."""
    operations = [operation for methods in document["paths"].values() for operation in methods.values()]
    places = [
        (parameter["name"], parameter, "schema")
        for operation in operations
        for parameter in operation.get("parameters", ())
    ]
    for schema in document["components"]["schemas"].values():
        places += [(name, schema["properties"], name) for name in schema.get("properties", ())]
    for name, holder, key in places:
        if name in known:
            holder[key] = {"type": "string", "enum": [known[name]]}
    return document


def fuzz(stack, document, folder, *more):
    (folder / "openapi.json").write_text(json.dumps(document))
    options = {
        "url": stack.api_url,
        "header": f"Authorization: Bearer {stack.info['admin_token']}",
        "generation-with-security-parameters": "false",
        "checks": "not_a_server_error",
        "seed": SEED,
        "max-examples": EXAMPLES,
        "request-timeout": HANG_SECONDS,
        "max-redirects": 0,
        "generation-database": "none",
        "report-junit-path": "report.xml",
    }
    words = [*(f"--{name}={value}" for name, value in options.items()), *more]
    print(run(SCHEMATHESIS, "run", "openapi.json", *words, cwd=folder, env=os.environ | {"no_proxy": "*"}))
    tested = {case.get("name") for case in ElementTree.parse(folder / "report.xml").iter("testcase")}
    assert tested >= {f"{method.upper()} {path}" for path, methods in document["paths"].items() for method in methods}


def test_no_request_gives_a_server_error_or_hangs(tmp_path):
    created = ScriptedResponse(201, (("Location", "subscriptions/1"),))
    with (
        Subscriber(itertools.repeat(created)) as carrier,
        StackProcess("--bot", "bank=proofs.loopback_bank:bot", cwd=ROOT) as stack,
    ):
        token, admin = stack.info["admin_token"], f"{stack.api_url}/admin"
        carriers = json.dumps({"loopback": {"url": f"{carrier.url}/botmgmt/v1", "token": "t"}})
        account = boto3.Session("local", "local", region_name=stack.function_env["AWS_REGION"])
        secrets = account.client(
            "secretsmanager", endpoint_url=stack.function_env["AWS_ENDPOINT_URL"], config=Config(proxies={})
        )
        secrets.put_secret_value(SecretId=stack.info["resources"]["Carriers"], SecretString=carriers)
        known = {
            "carrier": "loopback",
            "conversation_id": fetch("POST", f"{admin}/console/conversations", token=token, body={})["conversation"],
            "call_id": Controls(stack.info["kwebbl_simulator_url"]).ring("12025550100", "1234"),
            **dict.fromkeys(("bot", "bot_id", "chatbot_id"), "bank"),
            **dict.fromkeys(("user", "user_id", "userId"), "tel:+12025550100"),
        }
        document = fetch("GET", f"{admin}/openapi.json", token=token)
        fuzz(stack, with_real_ids(copy.deepcopy(document), known), tmp_path, "--mode=positive", "--phases=fuzzing")
        fuzz(stack, document, tmp_path, "--mode=all")

        assert {200, 201, 202, 204, 400, 404} <= {line.get("status") for line in stack.logs()}
        assert carrier.received
        assert REFUSED not in stack.log_text() + stack.terminal_text()
        assert [line for line in stack.logs() if line.get("level") == "ERROR"] == []
        assert stack.denials() == []
