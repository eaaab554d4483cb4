"""Answers with what it was given, or does what the path's `action` says."""

import json
import os
import threading

import boto3

from switchhook_devkit.stack.functions import running_function

BARRIER = threading.Barrier(60)


def handler(event, context):
    match event.get("pathParameters", {}).get("action"):
        case "return":
            return json.loads(event["body"])
        case "raise":
            raise LookupError("no such thing")
        case "hang":
            threading.Event().wait()
        case "gather":
            return BARRIER.wait(timeout=9)
        case "print":
            print(json.dumps({"level": "INFO", "message": "Order placed", "order": 7, "service": "probe"}))
            print(json.dumps({"_aws": {}, "OrdersPlaced": 1}))
        case "aws":
            return {"tables": boto3.client("dynamodb").list_tables()["TableNames"], "env": dict(os.environ)}
    return {"event": event, "function": running_function.get(), "ms": context.get_remaining_time_in_millis()}
