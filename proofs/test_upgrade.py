"""`switchhook upgrade`, on released projects that their owners have edited and on new ones."""

import shutil

import pytest

from proofs.tools import BIN, run
from switchhook_devkit.cli import main
from switchhook_devkit.scaffold.documents import parse, render
from switchhook_devkit.scaffold.layout import write
from tests.support.projects import contents, released_project, released_template

ACTIVITIES = "      MemorySize: 1024\n      Layers: [!Ref BotLayer]\n"
POLICIES = "      Events:\n        Activities:\n"
EDITS = [
    ("Resources:\n", "Resources:\n  Receipts:\n    Type: AWS::S3::Bucket\n"),
    ("    Default: US\n", "    Default: GB\n"),
    ("      Variables:\n", "      Variables:\n        RECEIPTS: !Ref Receipts\n"),
    (
        ACTIVITIES,
        ACTIVITIES.replace("1024", "2048") + "      VpcConfig: {SubnetIds: [subnet-0a], SecurityGroupIds: [sg-0a]}\n",
    ),
    (
        POLICIES,
        "        - Statement: [{Effect: Allow, Action: s3:PutObject, Resource: !Sub '${Receipts.Arn}/*'}]\n" + POLICIES,
    ),
    ("${Bots} ${LogLevel}", "${Bots} ${Receipts} ${LogLevel}"),
]


def template_of(folder):
    return parse((folder / "template.yaml").read_bytes(), "template")


@pytest.mark.parametrize("release", ["0.1.0", "0.2.0"])
def test_a_released_project_keeps_its_owners_work(release, tmp_path, capsys):
    released_project(tmp_path, release, *EDITS)
    own = {"functions/report/app.py": b"# mine", "samconfig.toml": b"version = 0.1\n"}
    inside_ours = {"functions/activities/app.py": b"# edited", "layers/core/requirements.txt": b"boto3==1\nsix\n"}
    for name, content in (own | inside_ours).items():
        write(tmp_path / name, content)
    before = contents(tmp_path)

    assert main(["upgrade", str(tmp_path)]) == 0

    template, after = template_of(tmp_path), contents(tmp_path)
    resources = template["Resources"]
    assert parse(released_template(release).encode(), release)["Resources"].keys() <= resources.keys()
    assert resources["Receipts"] == {"Type": "AWS::S3::Bucket"}
    assert template["Parameters"]["CallerRegion"]["Default"] == "GB"
    assert template["Parameters"]["Bots"]["Default"] == "mybot:bot"
    assert template["Globals"]["Function"]["Environment"]["Variables"]["RECEIPTS"] == {"Ref": "Receipts"}
    assert resources["ActivitiesFunction"]["Properties"]["MemorySize"] == 2048
    assert resources["ActivitiesFunction"]["Properties"]["VpcConfig"]["SubnetIds"] == ["subnet-0a"]
    assert "s3:PutObject" in render(resources["ActivitiesFunctionRole"])
    assert after["layers/bot/requirements.txt"] == b"six\n"
    assert {name: after[name] for name in own} == own
    printed = capsys.readouterr().out
    assert "CreateConversationFunction.Properties.VersionDescription" in printed
    for name in ("template.yaml", *inside_ours):
        assert after[f"before-upgrade/{name}"] == before[name]
        assert f"before-upgrade/{name}" in printed
    assert not (tmp_path / "layers/core").exists()

    assert main(["upgrade", str(tmp_path)]) == 0
    assert contents(tmp_path) == after


def test_a_released_project_answers_without_an_upgrade(tmp_path):
    released_project(tmp_path, "0.1.0")
    assert "For which day?" in run(BIN / "switchhook", "call", cwd=tmp_path, input="book a table\n")


def test_a_policy_template_of_sams_still_reaches_the_role(sam, tmp_path):
    policy = (POLICIES, "        - S3ReadPolicy: {BucketName: receipts}\n" + POLICIES)
    released_project(tmp_path, "0.2.0", policy)
    assert main(["upgrade", str(tmp_path)]) == 0
    function = template_of(tmp_path)["Resources"]["ActivitiesFunction"]["Properties"]
    assert "Role" not in function
    assert {"S3ReadPolicy": {"BucketName": "receipts"}} in function["Policies"]
    assert {"Ref": "TurnPolicy"} in function["Policies"]
    sam("validate", cwd=tmp_path)


def test_a_name_that_switchhook_now_uses_stops_the_upgrade(tmp_path, capsys):
    released_project(tmp_path, "0.1.0", ("Resources:\n", "Resources:\n  KeyTable:\n    Type: AWS::S3::Bucket\n"))
    before = contents(tmp_path)
    assert main(["upgrade", str(tmp_path)]) == 1
    assert "Resources.KeyTable" in capsys.readouterr().err
    assert contents(tmp_path) == before


@pytest.fixture(scope="module")
def new_project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("new")
    assert main(["init", str(folder)]) == 0
    return folder


@pytest.fixture
def project(new_project, tmp_path):
    return shutil.copytree(new_project, tmp_path / "bistro")


def test_a_fresh_clone_is_generated_again(project, tmp_path):
    run("git", "init", "--quiet", cwd=project)
    committed = run("git", "ls-files", "--others", "--exclude-standard", cwd=project).split()
    assert len(committed) == 9
    for name in committed:
        write(tmp_path / "clone" / name, (project / name).read_bytes())
    assert "run `switchhook upgrade`" in run(BIN / "switchhook", "dev", cwd=tmp_path / "clone", status=1)
    assert main(["upgrade", str(tmp_path / "clone")]) == 0
    shutil.rmtree(project / ".git")
    assert contents(tmp_path / "clone") == contents(project)


def test_an_edit_to_a_generated_file_is_refused_and_then_kept(project, capsys):
    (project / "template.yaml").write_text("mine")
    assert main(["upgrade", "--check", str(project)]) == 1
    assert main(["upgrade", str(project)]) == 0
    assert "before-upgrade/template.yaml" in capsys.readouterr().out
    assert (project / "before-upgrade/template.yaml").read_text() == "mine"


def test_an_older_switchhook_needs_asking_for(project):
    (project / ".switchhook-version").write_text("10.0.0\n")
    assert main(["upgrade", str(project)]) == 1
    assert main(["upgrade", "--downgrade", str(project)]) == 0
    assert main(["upgrade", "--check", str(project)]) == 0
