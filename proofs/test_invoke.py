"""`switchhook invoke`, through the real SAM CLI as far as its call to Docker.

The command runs in a network namespace of the test's own, with a bridge named as Docker's, and the function runs in a
second namespace across that bridge. It runs the sources, not a build. The image, the mounts, arm64 emulation and Docker
Desktop's forwarding are not covered.
"""

import json
import os
import shutil
import subprocess
import sys

import pytest

from proofs.tools import BIN, ROOT, SAM, run

NETWORK = """
set -e
ip link set lo up
# It holds the container's namespace, and ends with the process namespace.
mkfifo ready
unshare --net sh -c 'echo $$ > ready; exec sleep 600' &
read container < ready
inside="$(command -v nsenter) --target $container --net"
ip link add docker0 type veth peer name eth0 netns $container
ip address add 172.17.0.1/16 dev docker0
ip link set docker0 up
$inside sh -c 'ip link set lo up; ip address add 172.17.0.2/16 dev eth0; ip link set eth0 up'
export PROOF_CONTAINER="$inside $PROOF_CONTAINER"
"$@"
"""
UNSHARE = ("unshare", "--map-root-user", "--net", "--pid", "--fork", "--mount-proc", "--kill-child")


@pytest.fixture
def invoke(tmp_path):
    """Runs the command in a project that has no events of its own, for a user who has AWS credentials."""
    shutil.copy(ROOT / "template.yaml", tmp_path)
    for name in ("functions", "layers"):
        (tmp_path / name).symlink_to(ROOT / name)
    sam = tmp_path / "sam"
    sam.write_text(f'#!/bin/sh\nexec "{SAM.with_name("python")}" -P "{ROOT}/proofs/sam_without_docker.py" "$@"\n')
    sam.chmod(0o700)
    environment = os.environ | {
        "PATH": f"{tmp_path}:{os.environ['PATH']}:/usr/sbin:/sbin",
        "PROOF_RECORD": str(tmp_path / "environments"),
        "PROOF_CONTAINER": sys.executable,
        "SAM_CLI_TELEMETRY": "0",
        "__SAM_CLI_APP_DIR": str(tmp_path / "sam-settings"),
        "AWS_SECRET_ACCESS_KEY": "the-users-own",
        "AWS_SESSION_TOKEN": "the-users-own",
    }
    probe = ["sh", "-c", NETWORK, "sh", "true"]
    (tmp_path / "probe").mkdir()
    if (
        not shutil.which("unshare")
        or subprocess.run([*UNSHARE, *probe], cwd=tmp_path / "probe", env=environment, check=False).returncode
    ):
        pytest.skip("this machine does not let a test make network namespaces, so a container's path is not proved")

    def command(*words, status=0):
        network = (*UNSHARE, "sh", "-c", NETWORK, "sh")
        return run(*network, BIN / "switchhook", "invoke", *words, cwd=tmp_path, env=environment, status=status)

    return command


def test_a_call_is_greeted_from_across_the_bridge(invoke, tmp_path):
    printed = invoke("create_conversation", "activities", "--listen", "172.17.0.1")
    assert "Welcome to Example Bank" in printed
    passed = (tmp_path / "environments").read_text()
    assert "the-users-own" not in passed
    created, _ = map(json.loads, passed.splitlines())
    assert created["AWS_LAMBDA_FUNCTION_NAME"] == "CreateConversationFunction"
    assert created["AWS_ENDPOINT_URL"].startswith("http://172.17.0.1:")
    assert created["SWITCHHOOK_KWEBBL_API_URL"].startswith("http://172.17.0.1:")
    assert created["AWS_ENDPOINT_URL"].split("/")[3] not in printed


def test_it_listens_on_the_bridge_only_when_asked(invoke, tmp_path):
    assert "Add --listen 172.17.0.1" in invoke("create_conversation", status=1)
    assert not (tmp_path / ".aws-sam").exists()
