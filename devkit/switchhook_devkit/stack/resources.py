"""Creates the template's tables, queues and secrets in the emulator, each when it is first referred to."""

import json
import secrets
import string
from collections.abc import Mapping
from typing import Any

from switchhook_devkit.errors import CommandError
from switchhook_devkit.stack.account import ACCOUNT_ID, API_ID, REGION, STACK_NAME
from switchhook_devkit.stack.emulator import Emulator, EmulatorError
from switchhook_devkit.stack.intrinsics import Evaluator
from switchhook_devkit.stack.template import Template, as_text

_TABLE_SHAPE = ("AttributeDefinitions", "KeySchema", "GlobalSecondaryIndexes", "LocalSecondaryIndexes")
_QUEUE_ATTRIBUTES = (
    "ContentBasedDeduplication",
    "DelaySeconds",
    "MaximumMessageSize",
    "MessageRetentionPeriod",
    "VisibilityTimeout",
)
_CHARACTER_CLASSES = {
    "ExcludeLowercase": string.ascii_lowercase,
    "ExcludeNumbers": string.digits,
    "ExcludePunctuation": string.punctuation,
    "ExcludeUppercase": string.ascii_uppercase,
}


def is_true(value: object) -> bool:
    """CloudFormation takes a boolean or its name."""
    return as_text(value) == "true"


class Resources:
    """The template's resources whose conditions hold. A type that is not run here gets a placeholder name."""

    def __init__(self, template: Template, parameters: Mapping[str, str], emulator: Emulator, api_url: str) -> None:
        self._emulator = emulator
        self._api_url = api_url
        evaluator = Evaluator(template, template.parameter_values(parameters), self.attribute)
        self.evaluate = evaluator.evaluate
        # Empty at first, for a condition that wrongly refers to a resource.
        self._declared: dict[str, Any] = {}
        self._declared |= {
            logical_id: resource
            for logical_id, resource in template.resources.items()
            if "Condition" not in resource or evaluator.holds(resource["Condition"])
        }
        self._creators = {
            "AWS::DynamoDB::Table": self._create_table,
            "AWS::SQS::Queue": self._create_queue,
            "AWS::SecretsManager::Secret": self._create_secret,
        }
        self._created: dict[str, dict[str, str]] = {}

    def of_type(self, kind: str) -> dict[str, dict[str, Any]]:
        """The properties, not yet evaluated, of each resource of this type."""
        return {
            logical_id: resource.get("Properties", {})
            for logical_id, resource in self._declared.items()
            if resource["Type"] == kind
        }

    def create_all(self) -> dict[str, str]:
        """Create what is missing. Returns what `Ref` gives for each table, queue and secret."""
        return {name: self.attribute(name) for kind in self._creators for name in self.of_type(kind)}

    def attribute(self, logical_id: str, name: str = "Ref") -> str:
        """What `Ref`, or `Fn::GetAtt` with this name, gives for a resource."""
        if logical_id not in self._declared:
            raise CommandError(f"the template refers to {logical_id}, which it does not create")
        resource = self._declared[logical_id]
        physical_name = f"{STACK_NAME}-{logical_id}"
        if resource["Type"] == "AWS::Serverless::HttpApi":
            return self._api_url if name == "ApiEndpoint" else API_ID
        if resource["Type"] not in self._creators:
            return physical_name
        if logical_id not in self._created:
            properties = self.evaluate(resource.get("Properties", {}))
            self._created[logical_id] = self._creators[resource["Type"]](physical_name, properties)
        if name not in self._created[logical_id]:
            raise CommandError(f"the template asks for {logical_id}.{name}, which does not exist")
        return self._created[logical_id][name]

    def secret_value(self, logical_id: str) -> str:
        reply = self._emulator.call("secretsmanager", "GetSecretValue", SecretId=self.attribute(logical_id))
        return str(reply["SecretString"])

    def add_to_secret(self, logical_id: str, values: Mapping[str, str]) -> None:
        """For a secret that holds a JSON object."""
        text = json.dumps(json.loads(self.secret_value(logical_id)) | dict(values))
        self._emulator.call("secretsmanager", "PutSecretValue", SecretId=self.attribute(logical_id), SecretString=text)

    def queue_url(self, arn: str) -> str:
        return f"{self._emulator.url}/{ACCOUNT_ID}/{arn.rpartition(':')[2]}"

    def _create_table(self, name: str, properties: dict[str, Any]) -> dict[str, str]:
        name = properties.get("TableName", name)
        request = {key: properties[key] for key in _TABLE_SHAPE if key in properties}
        if "StreamSpecification" in properties:
            request["StreamSpecification"] = {"StreamEnabled": True, **properties["StreamSpecification"]}
        if name not in self._emulator.call("dynamodb", "ListTables")["TableNames"]:
            self._emulator.call("dynamodb", "CreateTable", TableName=name, BillingMode="PAY_PER_REQUEST", **request)
        table = self._emulator.call("dynamodb", "DescribeTable", TableName=name)["Table"]
        if _key_schemas(table) != _key_schemas(request):
            raise CommandError(f"the saved table {name} has other keys or indexes: use an empty --data folder")
        time_to_live = properties.get("TimeToLiveSpecification", {})
        if is_true(time_to_live.get("Enabled")):
            self._emulator.expire_items(name, time_to_live["AttributeName"])
        stream = {"StreamArn": table["LatestStreamArn"]} if table.get("LatestStreamArn") else {}
        return {"Ref": name, "Arn": table["TableArn"], **stream}

    def _create_queue(self, name: str, properties: dict[str, Any]) -> dict[str, str]:
        fifo = {"FifoQueue": "true"} if is_true(properties.get("FifoQueue")) else {}
        name = properties.get("QueueName", f"{name}.fifo" if fifo else name)
        arn = f"arn:aws:sqs:{REGION}:{ACCOUNT_ID}:{name}"
        url = self.queue_url(arn)
        attributes = {key: as_text(properties[key]) for key in _QUEUE_ATTRIBUTES if key in properties}
        if "RedrivePolicy" in properties:
            attributes["RedrivePolicy"] = json.dumps(properties["RedrivePolicy"])
        # In two steps, because a saved queue may have other attributes, which CreateQueue refuses.
        self._emulator.call("sqs", "CreateQueue", QueueName=name, Attributes=fifo)
        self._emulator.call("sqs", "SetQueueAttributes", QueueUrl=url, Attributes=attributes)
        return {"Ref": url, "QueueUrl": url, "Arn": arn, "QueueName": name}

    def _create_secret(self, name: str, properties: dict[str, Any]) -> dict[str, str]:
        name = properties.get("Name", name)
        try:
            secret = self._emulator.call("secretsmanager", "DescribeSecret", SecretId=name)
        except EmulatorError as error:
            if error.code != "ResourceNotFoundException":
                raise
            generator = properties.get("GenerateSecretString")
            value = properties.get("SecretString") if generator is None else _generate(generator)
            content = {} if value is None else {"SecretString": value}
            secret = self._emulator.call("secretsmanager", "CreateSecret", Name=name, **content)
        return {"Ref": secret["ARN"], "Id": secret["ARN"]}


def _key_schemas(table: Mapping[str, Any]) -> dict[str | None, object]:
    indexes = [*table.get("GlobalSecondaryIndexes", []), *table.get("LocalSecondaryIndexes", [])]
    return {None: table["KeySchema"], **{index["IndexName"]: index["KeySchema"] for index in indexes}}


def _generate(generator: Mapping[str, Any]) -> str:
    alphabet = [
        character
        for exclusion, characters in _CHARACTER_CLASSES.items()
        if not is_true(generator.get(exclusion))
        for character in characters
        if character not in generator.get("ExcludeCharacters", "")
    ]
    password = "".join(secrets.choice(alphabet) for _ in range(int(generator.get("PasswordLength", 32))))
    if "GenerateStringKey" not in generator:
        return password
    return json.dumps({**json.loads(generator["SecretStringTemplate"]), generator["GenerateStringKey"]: password})
