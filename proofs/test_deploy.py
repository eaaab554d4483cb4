"""`sam deploy` to ministack, and a call through the functions that it created."""

import pytest

from proofs.deployed import empty_account
from proofs.tools import ROOT
from switchhook_devkit.gateway import reply_text


@pytest.fixture(scope="module")
def account(sam, runnable_build):
    """The stack `proof` is deployed in it."""
    with empty_account() as account:
        account.client("s3").create_bucket(Bucket="artifacts")
        options = "--stack-name proof --s3-bucket artifacts --capabilities CAPABILITY_IAM --no-progressbar"
        sam("deploy", *options.split(), cwd=runnable_build, endpoint=account.url)
        for function in account.client("lambda").list_functions()["Functions"]:
            # It would replace ministack's own, and lead the function elsewhere.
            assert "AWS_ENDPOINT_URL" not in function["Environment"]["Variables"]
        yield account


def test_a_card_is_renewed_through_the_deployed_functions(account):
    [stack] = account.client("cloudformation").describe_stacks(StackName="proof")["Stacks"]
    outputs = {output["OutputKey"]: output["OutputValue"] for output in stack["Outputs"]}
    assert outputs["AudioCodesBotUrl"] == outputs["ApiUrl"] + "/audiocodes/CreateConversation"

    with account.phone_call("proof", ROOT / "template.yaml", outputs["GatewayTokenSecret"], through_alias=True) as call:
        for words in ("renew my card", "one two three four", "March third 2031", "yes"):
            reply = call.say(words)

    assert "on its way" in reply_text(reply)
    items = account.client("dynamodb").scan(TableName=account.physical_ids("proof")["Table"])["Items"]
    assert any(item["pk"]["S"].startswith("records#bank#") for item in items)
