"""Logs each record of a stream or a queue, and reports those that mention poison as failed."""

import json


def handler(event, context):
    failures = []
    for record in event["Records"]:
        name = record["body"] if "body" in record else record["dynamodb"]["Keys"]["pk"]["S"]
        print(json.dumps({"name": name, "record": record}))
        if "poison" in name:
            failures.append({"itemIdentifier": record.get("messageId") or record["dynamodb"]["SequenceNumber"]})
    return {"batchItemFailures": failures}
