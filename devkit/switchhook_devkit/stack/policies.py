"""Emulates IAM: a function's AWS call is refused unless the template's policies allow it.

A function with a policy that cannot be read here, such as one of AWS's managed policies, is not checked.
"""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

import botocore.handlers
from botocore.exceptions import ClientError

from switchhook_devkit.errors import CommandError
from switchhook_devkit.stack.functions import running_function
from switchhook_devkit.stack.iam_requests import IamRequest, IamRequests
from switchhook_devkit.stack.resources import Resources

Statement = Mapping[str, Any]

# They grant only what Lambda itself does for a function: logs, traces and network interfaces.
_EXECUTION_POLICIES = ("AWSLambdaBasicExecutionRole", "AWSLambdaVPCAccessExecutionRole", "AWSXRayDaemonWriteAccess")
_KEY_TESTS = ("ForAllValues:StringLike", "ForAllValues:StringEquals")


def enforce(resources: Resources, report: Callable[[str], None]) -> None:
    """From now on, check the calls that functions make through any new botocore session of this process."""
    iam_requests = IamRequests(resources)
    granted: dict[str | None, list[Statement]] = {}
    for function in resources.of_type("AWS::Serverless::Function"):
        try:
            granted[function] = statements_of(function, resources)
        except CommandError as reason:
            report(f"The permissions of {function} are not enforced: {reason}")

    def check(params: Mapping[str, Any], model: Any, **_: object) -> None:
        function = running_function.get()
        if function not in granted:
            return
        for iam_request in iam_requests.of(model.service_model.signing_name, model.name, params):
            if not allows(granted[function], iam_request):
                message = f"The template does not allow {function} to perform {iam_request}"
                # Logged here as well, because the function may swallow the error.
                print(json.dumps({"level": "ERROR", "message": message, "errorType": "AccessDenied"}))
                raise ClientError({"Error": {"Code": "AccessDeniedException", "Message": message}}, model.name)

    # Last, so that boto3's resource layer has put the request into its wire form.
    botocore.handlers.BUILTIN_HANDLERS.append(("before-parameter-build", check, botocore.handlers.REGISTER_LAST))


def statements_of(function: str, resources: Resources) -> list[Statement]:
    """What a function's `Role` grants, or else its `Policies`. Raises `CommandError` if that cannot be known."""
    properties = resources.of_type("AWS::Serverless::Function")[function]
    if "Role" in properties:
        policies = list(_policies_of_role(resources.evaluate(properties["Role"]), resources))
    else:
        policies = _listed(resources.evaluate({"own": properties.get("Policies", [])}).get("own", []))
    statements = [statement for policy in policies for statement in _statements_in(policy, resources)]
    for statement in statements:
        conditions = {(test, key) for test, keys in statement.get("Condition", {}).items() for key in keys}
        is_plain = conditions <= {(test, "dynamodb:LeadingKeys") for test in _KEY_TESTS}
        if not (is_plain and "Action" in statement and "Resource" in statement):
            raise CommandError("a statement has NotAction, NotResource or a condition other than LeadingKeys")
    return statements


def allows(statements: Iterable[Statement], iam_request: IamRequest) -> bool:
    return {statement["Effect"] for statement in statements if _applies(statement, iam_request)} == {"Allow"}


def _policies_of_role(arn: str, resources: Resources) -> Iterator[Any]:
    roles = resources.of_type("AWS::IAM::Role")
    role = next((name for name in roles if resources.attribute(name, "Arn") == arn), None)
    if role is None:
        raise CommandError("its role is not in the template")
    # Evaluated as a whole, which drops a property that is AWS::NoValue.
    own = resources.evaluate({name: roles[role].get(name, []) for name in ("Policies", "ManagedPolicyArns")})
    yield from (policy["PolicyDocument"] for policy in own.get("Policies", []))
    yield from own.get("ManagedPolicyArns", [])
    for kind in ("AWS::IAM::Policy", "AWS::IAM::ManagedPolicy"):
        for attached in resources.of_type(kind).values():
            if resources.attribute(role) in resources.evaluate(attached.get("Roles", [])):
                yield resources.evaluate(attached["PolicyDocument"])


def _statements_in(policy: Any, resources: Resources) -> list[Statement]:
    if isinstance(policy, dict):
        if "Statement" not in policy:
            raise CommandError(f"it uses SAM's policy template {', '.join(policy)}")
        return _listed(policy["Statement"])
    for name, managed in resources.of_type("AWS::IAM::ManagedPolicy").items():
        if resources.attribute(name) == policy:
            return _listed(resources.evaluate(managed["PolicyDocument"])["Statement"])
    if policy.endswith(_EXECUTION_POLICIES):
        return []
    raise CommandError(f"it uses the managed policy {policy}")


def _applies(statement: Statement, iam_request: IamRequest) -> bool:
    return (
        _matches(iam_request.action, statement["Action"], re.IGNORECASE)
        and (iam_request.resource is None or _matches(iam_request.resource, statement["Resource"]))
        and all(
            _matches(key, allowed) if test.endswith("Like") else key in _listed(allowed)
            for test, keys in statement.get("Condition", {}).items()
            for allowed in keys.values()
            for key in iam_request.leading_keys
        )
    )


def _matches(text: str, patterns: Any, flags: int = 0) -> bool:
    return any(
        re.fullmatch(re.escape(pattern).replace(r"\*", ".*").replace(r"\?", "."), text, flags | re.DOTALL)
        for pattern in _listed(patterns)
    )


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]
