"""The stack that a command works on: one on AWS, with the operator's own credentials, or a local one."""

import argparse
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

import boto3
from botocore.config import Config

from switchhook.aws.clients import AWS_ERRORS
from switchhook_devkit.errors import CommandError
from switchhook_devkit.samconfig import deploy_options
from switchhook_devkit.stack.info import read_info

# Longer than the stream's function may run.
_READ_SECONDS = 90


@dataclass(frozen=True)
class TargetStack:
    client: Callable[[str], Any]
    resources: Mapping[str, str]
    """What `Ref` gives, by logical id."""
    parameters: Mapping[str, str] = field(default_factory=dict)

    def resource(self, logical_id: str) -> str:
        """The one in use, which may be attached in place of the stack's own."""
        if name := self.parameters.get(f"Attached{logical_id}") or self.resources.get(logical_id):
            return name
        raise CommandError(f"this stack has no {logical_id}")


def add_target_options(parser: argparse.ArgumentParser, *, local: bool = True) -> None:
    add = parser.add_mutually_exclusive_group(required=True).add_argument
    add("--stage", metavar="NAME", help="a stage of ./samconfig.toml, such as default or production")
    add("--stack", metavar="NAME", help="a stack in the region of your AWS credentials")
    if local:
        add("--info", type=Path, metavar="FILE", help="the `switchhook dev` that wrote FILE")


@contextmanager
def target_stack(arguments: argparse.Namespace) -> Iterator[TargetStack]:
    try:
        if info := getattr(arguments, "info", None):
            yield _local(info)
        else:
            yield _deployed(deploy_options(arguments.stage) if arguments.stage else {"stack_name": arguments.stack})
    except AWS_ERRORS as error:
        raise CommandError(f"AWS refused, or could not be reached: {error}") from error


def _deployed(options: Mapping[str, Any]) -> TargetStack:
    if not (name := options.get("stack_name")):
        raise CommandError("./samconfig.toml gives no stack_name for this stage")
    session = boto3.Session(profile_name=options.get("profile"), region_name=options.get("region"))

    @cache
    def client(service: Any) -> Any:
        return session.client(service, config=Config(read_timeout=_READ_SECONDS))

    [stack] = client("cloudformation").describe_stacks(StackName=name)["Stacks"]
    pages = client("cloudformation").get_paginator("list_stack_resources").paginate(StackName=name)
    resources = [resource for page in pages for resource in page["StackResourceSummaries"]]
    return TargetStack(
        client,
        {resource["LogicalResourceId"]: resource.get("PhysicalResourceId", "") for resource in resources},
        {parameter["ParameterKey"]: parameter["ParameterValue"] for parameter in stack.get("Parameters", [])},
    )


def _local(path: Path) -> TargetStack:
    info = read_info(path, "resources", "function_env")
    resources, environment = info["resources"], info["function_env"]
    endpoint, region = environment["AWS_ENDPOINT_URL"], environment["AWS_REGION"]
    session = boto3.Session("local", "local", region_name=region)

    @cache
    def client(service: Any) -> Any:
        url = environment.get(f"AWS_ENDPOINT_URL_{service.upper()}", endpoint)
        return session.client(service, endpoint_url=url, config=Config(read_timeout=_READ_SECONDS, proxies={}))

    return TargetStack(client, resources, {"Bots": environment.get("SWITCHHOOK_BOTS", "")})
