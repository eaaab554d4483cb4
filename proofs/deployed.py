"""Reaches a stack that `sam deploy` has made in ministack."""

import json
from contextlib import closing, contextmanager

import boto3
import pytest
from botocore.config import Config

from proofs.tools import LAMBDA_PYTHON, ROOT, TIMEOUT_SECONDS
from switchhook_devkit.gateway import PhoneCall
from switchhook_devkit.gateway.messages import CREATE_PATH
from switchhook_devkit.stack.api import Api
from switchhook_devkit.stack.emulator import Emulator
from switchhook_devkit.stack.routes import Route
from switchhook_devkit.stack.template import Template
from tests.support.events import event

_PHONE_FUNCTIONS = ("CreateConversationFunction", "ActivitiesFunction", "DisconnectFunction")


@contextmanager
def empty_account():
    """ministack on Lambda's version of Python, which its functions then run on."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(ROOT / "devkit"))
        emulator = Emulator(None, python=str(LAMBDA_PYTHON))
    with closing(emulator):
        yield Account(emulator.url)


class Account:
    def __init__(self, url):
        self.url = url

    def client(self, service):
        config = Config(read_timeout=TIMEOUT_SECONDS, proxies={})
        session = boto3.Session("local", "local", region_name="us-east-1")
        return session.client(service, endpoint_url=self.url, config=config)

    def physical_ids(self, stack):
        resources = self.client("cloudformation").describe_stack_resources(StackName=stack)["StackResources"]
        return {resource["LogicalResourceId"]: resource["PhysicalResourceId"] for resource in resources}

    @contextmanager
    def phone_call(self, stack, template, token_secret, *, through_alias):
        """ministack makes no routes for a SAM HTTP API, so the local stack's API stands in front of the functions."""
        deployed, resources = self.physical_ids(stack), Template.load(template).resources
        token = self.client("secretsmanager").get_secret_value(SecretId=token_secret)["SecretString"]
        with Api(0, print) as api:
            for name in _PHONE_FUNCTIONS:
                properties = resources[name]["Properties"]
                alias = {"Qualifier": properties.get("AutoPublishAlias", "$LATEST")} if through_alias else {}
                invoke = self._invoker(FunctionName=deployed[name], **alias)
                # ministack unpacks the layers at a first invocation, which can exceed a gateway's timeout.
                assert invoke(event("refresh", {"gateway_token": "wrong"}))["statusCode"] == 401
                routes = (source["Properties"] for source in properties["Events"].values())
                api.routes.extend(Route(route["Method"], route["Path"], invoke) for route in routes)
            api.start()
            with PhoneCall(api.url + CREATE_PATH, token=token) as call:
                call.dial()
                yield call

    def _invoker(self, **function):
        functions = self.client("lambda")
        return lambda payload: json.load(functions.invoke(**function, Payload=json.dumps(payload))["Payload"])
