"""Everything that a stack's tables have ever held, as somebody with its stream and backups would see it."""

from chaos.leaks import in_clear as in_clear
from switchhook.aws.table import decode_item


def images(client, table_name):
    """Every version of every item, from the table's stream, oldest first. `client` makes one for a service."""
    streams, found = client("dynamodbstreams"), []
    arn = client("dynamodb").describe_table(TableName=table_name)["Table"]["LatestStreamArn"]
    (shard,) = streams.describe_stream(StreamArn=arn)["StreamDescription"]["Shards"]
    place = streams.get_shard_iterator(StreamArn=arn, ShardId=shard["ShardId"], ShardIteratorType="TRIM_HORIZON")
    page = streams.get_records(ShardIterator=place["ShardIterator"])
    while page["Records"]:
        found += (record["dynamodb"]["NewImage"] for record in page["Records"] if "NewImage" in record["dynamodb"])
        page = streams.get_records(ShardIterator=page["NextShardIterator"])
    return found


def versions(stack):
    return list(map(decode_item, images(stack.client, stack.function_env["SWITCHHOOK_TABLE"])))
