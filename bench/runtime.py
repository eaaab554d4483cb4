"""Emulates Lambda's runtime in a child process: `runtime.py MODULE [--watch]` serves the module's `handler`.

Each line of standard input is an event, and is answered by a line of JSON. It imports as little as it can, because
time added to both sides brings a ratio closer to 1. With --watch it also reports what was sent to AWS.
"""

import json
import os
import sys
import time


class Context:
    """With values as long as Lambda's, since they are logged and logs are billed by the byte."""

    function_name = "switchhook-ActivitiesFunction-0a1B2c3D4e5F"
    invoked_function_arn = f"arn:aws:lambda:us-east-1:000000000000:function:{function_name}"
    memory_limit_in_mb = "1024"
    aws_request_id = "6c1f0b3e-5d2a-4e87-9a41-7b8c2d0e9f35"

    def get_remaining_time_in_millis(self) -> int:
        return 20_000


def main() -> None:
    answers = os.fdopen(os.dup(1), "w")
    log = os.memfd_create("log")
    os.dup2(log, 1)
    sent: list[bytes] = []
    if "--watch" in sys.argv:
        sys.addaudithook(lambda name, arguments: sent.append(arguments[1]) if name == "http.client.send" else None)
    handler = __import__(sys.argv[1]).handler
    logged = 0
    for line in sys.stdin:
        event = json.loads(line)
        began = time.process_time()
        result = handler(event, Context())
        ended = time.process_time()
        sys.stdout.flush()
        printed = os.pread(log, 2**24, logged)
        logged += len(printed)
        answer = {"result": result, "seconds": ended - began, "seconds_since_start": ended, "log": printed.decode()}
        print(json.dumps(answer | {"sent": b"".join(sent).decode()}), file=answers, flush=True)
        sent.clear()


if __name__ == "__main__":
    main()
