"""The baseline, or floor: the least that a stateful handler does with boto3. One secret, one read and one write."""

import hmac
import json
import os
from typing import Any

import boto3

_TABLE = os.environ["SWITCHHOOK_TABLE"]
_TOKEN = boto3.client("secretsmanager").get_secret_value(SecretId=os.environ["SWITCHHOOK_GATEWAY_SECRET"])
_dynamodb = boto3.client("dynamodb")


def handler(event: dict[str, Any], context: object) -> dict[str, Any]:
    if not hmac.compare_digest(event["headers"]["authorization"], f"Bearer {_TOKEN['SecretString']}"):
        return {"statusCode": 401}
    key = {"pk": {"S": f"floor#{event['pathParameters']['id']}"}, "sk": {"S": "floor"}}
    _dynamodb.get_item(TableName=_TABLE, Key=key, ConsistentRead=True)
    reply = json.dumps({"activities": json.loads(event["body"])["activities"]})
    _dynamodb.put_item(TableName=_TABLE, Item=key | {"state": {"S": reply}})
    return {"statusCode": 200, "headers": {"content-type": "application/json"}, "body": reply}
