"""What SAM makes of the template and of samconfig.toml: its interview, its versions, and a rollback on ministack.

The layers here are stubs, because no function is run.
"""

import json
import os
import pty
import re
import select
import shutil
import subprocess
import tomllib
from pathlib import Path

import boto3
import pytest

from proofs.deployed import empty_account
from proofs.tools import BIN, ROOT, SAM, TIMEOUT_SECONDS, run
from switchhook_devkit.samconfig import parse_overrides
from switchhook_devkit.stack.account import account_environment
from switchhook_devkit.stack.template import Template
from tests.support.overrides import OVERRIDES

TRANSLATE = """
import json, sys
from samtranslator.parser.parser import Parser
from samtranslator.translator.translator import Translator
from samtranslator.yaml_helper import yaml_parse

def translate(text, parameters):
    template = json.loads(json.dumps(yaml_parse(text)))
    return Translator({}, Parser()).translate(template, parameters, get_managed_policy_map=dict)["Resources"]

print(json.dumps([translate(*case) for case in json.load(sys.stdin)]))
"""
READ_OVERRIDES = """
import json, sys
from samcli.cli.types import CfnParameterOverridesType
print(json.dumps([CfnParameterOverridesType().convert(case, None, None) for case in json.load(sys.stdin)]))
"""


def in_sam(program, cases):
    environment = os.environ | account_environment("http://127.0.0.1:9")
    printed = run(SAM.with_name("python"), "-c", program, input=json.dumps(cases), env=environment)
    # The translator prints warnings first.
    return json.loads(printed.splitlines()[-1])


def of_type(resources, kind):
    return {name: resource["Properties"] for name, resource in resources.items() if resource["Type"] == kind}


def test_a_version_is_published_for_a_changed_value_or_bot_and_not_for_a_tag():
    packaged = re.sub(r"(CodeUri|ContentUri): ", r"\1: s3://artifacts/", (ROOT / "template.yaml").read_text())
    cases = [
        (packaged, {}),
        (packaged.replace("    Runtime: python3.13\n", "    Runtime: python3.13\n    Tags: {team: phones}\n"), {}),
        (packaged, {"BotVariables": "A=1"}),
        (packaged, {"Bots": ",".join(f"{letter * 100}:bot" for letter in "abc")}),
        (packaged.replace("artifacts/layers/bot", "artifacts/other"), {}),
        (packaged.replace("      Auth: {EnableIamAuthorizer: false}\n", ""), {}),
    ]
    *translated, without_auth = in_sam(TRANSLATE, cases)
    plain, tagged, variables, long_names, other_bot = (
        list(of_type(resources, "AWS::Lambda::Version").items()) for resources in translated
    )
    assert len(plain) == 2
    assert tagged == plain
    for changed in (variables, long_names):
        assert all(version not in plain for version in changed)
        assert "aaa" not in json.dumps(changed)
    assert [name.partition("Function")[0] for name, version in other_bot if (name, version) not in plain] == [
        "Activities"
    ]
    assert without_auth == translated[0]


def test_overrides_are_read_as_sam_reads_them():
    cases = [tomllib.loads(f"overrides = {text}")["overrides"] for text in OVERRIDES]
    assert in_sam(READ_OVERRIDES, cases) == list(map(parse_overrides, cases))


def test_a_call_takes_its_bot_and_variables_from_samconfig_unless_it_is_given_others(tmp_path):
    (tmp_path / "owned.py").write_text(
        "import os\nfrom switchhook import Bot\nbot = Bot('owned', greeting=os.environ['GREETING'])"
    )
    (tmp_path / "samconfig.toml").write_text(
        "[default.deploy.parameters]\nparameter_overrides = 'Bots=owned:bot BotVariables=GREETING=Configured.'"
    )
    assert "Configured." in run(BIN / "switchhook", "call", cwd=tmp_path)
    assert "Given." in run(BIN / "switchhook", "call", "--parameter=BotVariables=GREETING=Given.", cwd=tmp_path)


@pytest.fixture
def project(tmp_path):
    for name in ("template.yaml", "samconfig.toml"):
        shutil.copy(ROOT / name, tmp_path)
    shutil.copytree(ROOT / "functions", tmp_path / "functions")
    for layer in ("core", "bot"):
        (tmp_path / "layers" / layer).mkdir(parents=True)
        (tmp_path / "layers" / layer / "stub.py").write_text(f"# {layer}")
    return tmp_path


@pytest.fixture
def endpoint():
    with empty_account() as account:
        yield account.url


def test_the_interview_takes_enter_for_all_but_the_hidden_answer_which_it_explains(project):
    terminal, child = pty.openpty()
    settings = {"SAM_CLI_TELEMETRY": "0", "__SAM_CLI_APP_DIR": str(project / "sam"), "NO_COLOR": "1"}
    environment = os.environ | account_environment("http://127.0.0.1:9") | settings
    options = {"stdin": child, "stdout": child, "stderr": child, "start_new_session": True}
    questions, shown = [], ""
    with subprocess.Popen([SAM, "deploy", "--guided"], cwd=project, env=environment, **options) as process:
        os.close(child)
        try:
            while "Looking for resources" not in shown:
                assert select.select([terminal], [], [], TIMEOUT_SECONDS)[0], shown
                shown += os.read(terminal, 4096).decode()
                if shown.endswith(": "):
                    question, shown = shown.rpartition("\n")[2], ""
                    assert question not in questions, "It was asked again"
                    is_explained = bool(questions) and "type none" in questions[-1]
                    questions.append(question)
                    os.write(terminal, b"none\n" if is_explained else b"\n")
        finally:
            process.kill()
            os.close(terminal)
    assert sum("Parameter " in question for question in questions) == len(
        Template.load(ROOT / "template.yaml").parameters
    )


def test_a_stage_deploys_with_no_question_and_its_bots_are_rolled_back(sam, project, endpoint):
    session = boto3.Session("local", "local", region_name="us-east-1")
    functions, stacks = (session.client(service, endpoint_url=endpoint) for service in ("lambda", "cloudformation"))

    def rollback(*words, status=0):
        environment = os.environ | account_environment(endpoint)
        words = (BIN / "switchhook", "rollback", "--stage=production", *words)
        return run(*words, cwd=project, env=environment, status=status)

    def versions_in_use():
        resources = stacks.describe_stack_resources(StackName="switchhook-production")["StackResources"]
        names = {resource["LogicalResourceId"]: resource["PhysicalResourceId"] for resource in resources}
        alias = functions.get_alias(FunctionName=names["ActivitiesFunction"], Name="live")
        served = functions.get_function_configuration(
            FunctionName=names["ActivitiesFunction"], Qualifier=alias["FunctionVersion"]
        )
        layers = [
            layer["Arn"]
            for function in (served, *functions.list_functions()["Functions"])
            for layer in function.get("Layers", ())
        ]
        return {int(arn.rpartition(":")[2]) for arn in layers if "switchhook-production-bots" in arn}

    sam("deploy", "--config-env", "production", "--no-progressbar", cwd=project, endpoint=endpoint)
    assert "no bots from before version 1" in rollback(status=1)
    # Not a second deployment, in which ministack would make each function anew, without its alias.
    archive = Path(shutil.make_archive(project / "bad", "zip", project / "layers/bot"))
    functions.publish_layer_version(LayerName="switchhook-production-bots", Content={"ZipFile": archive.read_bytes()})
    rollback("--to=2")
    assert versions_in_use() == {2}
    rollback()
    assert versions_in_use() == {1}
    assert re.search(r"^1 .* in use$", rollback("--list"), re.MULTILINE)
    assert "no version 3" in rollback("--to=3", status=1)
