"""The local stack behaves as AWS does, seen from a function and from an HTTP client."""

import base64
import http.client
import json
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
import requests


@pytest.fixture
def connection(probe_stack):
    with closing(http.client.HTTPConnection(probe_stack.api_url.removeprefix("http://"), timeout=20)) as opened:
        yield opened


def post(stack, path, **request):
    return requests.post(stack.api_url + path, timeout=20, **request)


def deliveries(stack, name):
    return [entry["record"] for entry in stack.logs() if entry.get("name") == name]


def receive(stack, queue):
    return stack.client("sqs").receive_message(QueueUrl=stack.info["resources"][queue]).get("Messages")


def put(stack, *items):
    """Write the items at once, so that they reach the function in one batch."""
    writes = [{"PutRequest": {"Item": item}} for item in items]
    stack.client("dynamodb").batch_write_item(RequestItems={stack.info["resources"]["Table"]: writes})


def test_a_request_becomes_a_payload_2_event(connection):
    connection.putrequest("GET", "/echo/tel%3A%2B1/a%2520b?x=1&x=2&y=%C3%A9")
    for name, value in [("X-Twice", "a"), ("x-twice", "b"), ("Cookie", "c=1; d=2")]:
        connection.putheader(name, value)
    connection.endheaders()
    event = json.load(connection.getresponse())["event"]

    assert event["routeKey"] == "ANY /echo/{proxy+}"
    assert event["rawPath"] == event["requestContext"]["http"]["path"] == "/echo/tel:+1/a%20b"
    assert event["pathParameters"] == {"proxy": "tel:+1/a%20b"}
    assert event["rawQueryString"] == "x=1&x=2&y=%C3%A9"
    assert event["queryStringParameters"] == {"x": "1,2", "y": "é"}
    assert event["headers"]["x-twice"] == "a,b"
    assert event["cookies"] == ["c=1", "d=2"]
    assert "cookie" not in event["headers"]
    assert "body" not in event


@pytest.mark.parametrize(
    ("content_type", "body", "encoded"),
    [
        ("application/json; charset=utf-8", '"é"'.encode(), False),
        ("application/x-www-form-urlencoded", b"a=1", True),
        (None, b"{}", True),
        ("application/json", b"\xff\xfe", True),
    ],
)
def test_only_text_bodies_arrive_as_text(probe_stack, content_type, body, encoded):
    event = post(probe_stack, "/echo/x", data=body, headers={"Content-Type": content_type}).json()["event"]
    assert event["isBase64Encoded"] is encoded
    assert (base64.b64decode(event["body"]) if encoded else event["body"].encode()) == body


def test_one_connection_carries_chunked_refused_and_bodiless_requests(connection):
    connection.request("POST", "/echo/x", iter([b"one ", b"two"]), {"Content-Type": "text/plain"})
    assert json.load(connection.getresponse())["event"]["body"] == "one two"
    first_socket = connection.sock
    for method, path, body, status in [("POST", "/no", b"x", 404), ("HEAD", "/echo/x", None, 200)] * 2:
        connection.request(method, path, body)
        response = connection.getresponse()
        response.read()
        assert response.status == status
    assert connection.sock is first_socket


def test_a_result_becomes_a_response(probe_stack):
    result = {
        "statusCode": 201,
        "headers": {"X-A": 1},
        "cookies": ["a=1"],
        "body": "/w==",
        "isBase64Encoded": True,
    }
    response = post(probe_stack, "/do/return", json=result)
    assert response.status_code == 201
    assert response.content == b"\xff"
    assert response.headers["x-a"] == "1"
    assert response.cookies["a"] == "1"


@pytest.mark.parametrize(
    ("path", "request_", "status", "message"),
    [
        ("/nowhere", {}, 404, "Not Found"),
        ("/do/raise", {}, 500, "Internal Server Error"),
        ("/hasty/hang", {}, 500, "Internal Server Error"),
        ("/do/return", {"json": {"statusCode": 200, "body": {}}}, 500, "Internal Server Error"),
        ("/echo/x", {"data": bytes(11_000_000)}, 413, "Request Entity Too Large"),
        ("/echo/grows-in-base64", {"data": bytes(5_000_000)}, 413, "Request Entity Too Large"),
    ],
)
def test_api_gateway_has_errors_of_its_own(probe_stack, path, request_, status, message):
    response = post(probe_stack, path, **request_)
    assert response.status_code == status
    assert response.json() == {"message": message}


def test_a_function_knows_its_name_and_its_own_time(probe_stack):
    hasty, echo = post(probe_stack, "/hasty/x").json(), post(probe_stack, "/do/x").json()
    assert hasty["function"] == "Hasty"
    assert echo["function"] == "Echo"
    assert hasty["ms"] <= 1000 < echo["ms"] <= 10_000


def test_sixty_requests_run_at_once(probe_stack):
    with ThreadPoolExecutor(60) as pool:
        places = pool.map(lambda _: post(probe_stack, "/do/gather").json(), range(60))
    assert sorted(places) == list(range(60))


def test_the_environment_follows_the_template(probe_stack):
    assert probe_stack.function_env["PROBE_URL"] == f"{probe_stack.api_url}/echo"
    assert "PROBE_BLUE_QUEUE" not in probe_stack.function_env
    assert "BlueQueue" not in probe_stack.info["resources"]
    table = probe_stack.client("dynamodb").describe_table(TableName=probe_stack.function_env["PROBE_TABLE"])
    assert [index["IndexName"] for index in table["Table"]["GlobalSecondaryIndexes"]] == ["shelves"]


def test_the_info_file_is_private_and_holds_the_generated_token(probe_stack):
    secret = probe_stack.client("secretsmanager").get_secret_value(
        SecretId=probe_stack.info["resources"]["GatewayToken"]
    )
    assert probe_stack.gateway_token == secret["SecretString"]
    assert len(probe_stack.gateway_token) == 40
    assert probe_stack.gateway_token.isalnum()
    assert probe_stack.info_file.stat().st_mode & 0o777 == 0o600


def test_a_web_page_cannot_use_the_emulator(probe_stack):
    headers = {"Origin": "https://example.com", "X-Amz-Target": "secretsmanager.ListSecrets"}
    response = requests.post(probe_stack.function_env["AWS_ENDPOINT_URL"], json={}, headers=headers, timeout=20)
    assert response.status_code == 403


def test_the_log_file_is_raw_and_the_terminal_is_readable(probe_stack):
    post(probe_stack, "/do/print")
    assert {"_aws": {}, "OrdersPlaced": 1} in probe_stack.logs()
    assert "INFO Order placed  order=7\n" in probe_stack.terminal_text()
    assert "OrdersPlaced" not in probe_stack.terminal_text()


def test_the_stream_is_filtered_and_keeps_its_wire_form(probe_stack, eventually):
    put(probe_stack, {"pk": {"S": "ignored"}}, {"pk": {"S": "watched bytes"}, "data": {"B": b"\xff"}})
    [record] = eventually(lambda: deliveries(probe_stack, "watched bytes"))
    assert record["dynamodb"]["NewImage"]["data"] == {"B": "/w=="}
    assert deliveries(probe_stack, "ignored") == []


def test_a_failed_record_is_retried_from_its_place_and_then_reported(probe_stack, eventually):
    names = ["watched before", "watched poison", "watched after"]
    put(probe_stack, *({"pk": {"S": name}} for name in names))
    [notice] = eventually(lambda: receive(probe_stack, "DeadChanges"))

    assert [len(deliveries(probe_stack, name)) for name in names] == [1, 3, 3]
    batch = json.loads(notice["Body"])["DDBStreamBatchInfo"]
    assert batch["startSequenceNumber"] == deliveries(probe_stack, names[1])[0]["dynamodb"]["SequenceNumber"]


def test_only_expired_items_are_deleted_and_in_the_name_of_dynamodb(probe_stack, eventually):
    now = int(time.time())
    ttls = {
        "watched old": {"N": str(now - 1)},
        "watched new": {"N": str(now + 900)},
        "watched text": {"S": "1"},
    }
    put(probe_stack, *({"pk": {"S": name}, "ttl": ttl} for name, ttl in ttls.items()))
    eventually(lambda: len(deliveries(probe_stack, "watched old")) == 2)

    inserted, removed = deliveries(probe_stack, "watched old")
    assert "userIdentity" not in inserted
    assert removed["eventName"] == "REMOVE"
    assert removed["userIdentity"] == {"type": "Service", "principalId": "dynamodb.amazonaws.com"}
    assert removed["dynamodb"]["OldImage"]["ttl"] == ttls["watched old"]
    items = probe_stack.client("dynamodb").scan(TableName=probe_stack.info["resources"]["Table"])["Items"]
    assert {item["pk"]["S"] for item in items} & ttls.keys() == {"watched new", "watched text"}


def test_a_failed_message_comes_back_alone_and_ends_as_a_dead_letter(probe_stack, eventually):
    kind = {"kind": {"DataType": "String", "StringValue": "test"}}
    entries = [
        {"Id": "1", "MessageBody": "good job", "MessageAttributes": kind},
        {"Id": "2", "MessageBody": "poison job"},
        {"Id": "3", "MessageBody": "job for later", "DelaySeconds": 900},
    ]
    probe_stack.client("sqs").send_message_batch(QueueUrl=probe_stack.info["resources"]["Jobs"], Entries=entries)
    [dead] = eventually(lambda: receive(probe_stack, "DeadJobs"))

    assert dead["Body"] == "poison job"
    attempts = [record["attributes"]["ApproximateReceiveCount"] for record in deliveries(probe_stack, "poison job")]
    assert attempts == ["1", "2"]
    [good] = deliveries(probe_stack, "good job")
    assert good["messageAttributes"]["kind"]["stringValue"] == "test"
    assert deliveries(probe_stack, "job for later") == []


def test_a_schedule_can_be_fired_now(probe_stack):
    def fire(name):
        return requests.post(probe_stack.info["schedules"][name], timeout=20).json()["result"]["event"]

    assert fire("Echo.Nightly")["detail-type"] == "Scheduled Event"
    assert fire("Echo.Hourly") == {"job": "tidy"}
