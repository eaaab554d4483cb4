"""Checks an AWS CLI command in the manual, which no test can run."""

import boto3
from botocore import xform_name


def check_aws(words):
    """Holds an AWS CLI command to the service's model, from which that program makes its options."""
    program, service, operation, *arguments = words
    assert program == "aws"
    client = boto3.client(service)
    name = client.meta.method_to_api_mapping[operation.replace("-", "_")]
    shape = client.meta.service_model.operation_model(name).input_shape
    options = {member: f"--{xform_name(member, '-')}" for member in shape.members}
    given = set(arguments[::2]) - {"--query", "--output"}
    assert {options[member] for member in shape.required_members} <= given <= set(options.values())
