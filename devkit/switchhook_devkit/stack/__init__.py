"""The local stack: what template.yaml deploys, on loopback, with no Docker and no AWS account.

`assembly` puts the parts together in this process. `process` runs that in another one.

The manual has the differences from AWS that a bot's author meets. These are the others:

- Template: a skipped resource's name is a placeholder. There is no ImportValue or {{resolve:...}}.
- HTTP API: no CORS or authorizers.
- Streams: one shard, no batching window, and at most a second between retries.
- Queues: five batches at once, of at most ten messages, and no batching window.
- Schedules: no at() or W, and no retries. A rate counts from the start or the last run.
- Policies: other services than DynamoDB, SQS and Secrets Manager are checked by action alone. A thread that is started
  without a copy of its `contextvars` is not checked.
"""
