"""Starts a simulated PBX, and authorizes the stack with it. Setting KwebblClientId leaves it out."""

import time

from switchhook.kwebbl import authorization, maintenance
from switchhook.kwebbl.deployment import Deployment
from switchhook_devkit.errors import CommandError
from switchhook_devkit.pbx import CLIENT_ID, CLIENT_SECRET, Simulator
from switchhook_devkit.pbx.controls import fetch
from switchhook_devkit.stack.assembly import Stack

_TIMEOUT_SECONDS = 30


def attach(stack: Stack) -> None:
    if "KwebblClientId" not in stack.template.parameters or "KwebblClientId" in stack.parameters:
        return
    simulator = Simulator(f"{stack.api_url}/kwebbl/oauth/callback")
    stack.cleanup.callback(simulator.close)
    stack.parameters |= {
        "KwebblClientId": CLIENT_ID,
        "KwebblClientSecret": CLIENT_SECRET,
        "KwebblApiUrl": simulator.api_url,
        "KwebblAuthorizeUrl": "",
        "KwebblTokenUrl": "",
    }
    stack.when_up(lambda: _connect(stack, simulator))


def _connect(stack: Stack, simulator: Simulator) -> None:
    # Not through the admin API, whose start-up takes longer than the whole authorization.
    kwebbl = Deployment()
    fetch("GET", authorization.begin(kwebbl, simulator.oauth.redirect_uri))
    deadline, subscriptions = time.monotonic() + _TIMEOUT_SECONDS, simulator.subscriptions.by_id
    # With --data, the directory can still be that of an earlier simulator.
    while not (subscriptions and (company := kwebbl.directory.read()) and company.subscription in subscriptions):
        if time.monotonic() > deadline:
            raise CommandError(f"the simulated PBX could not be connected: {maintenance.status(kwebbl).reason}")
        time.sleep(0.01)
    secret = stack.resources.secret_value("KwebblPathSecret")
    stack.info |= {
        "kwebbl_callback_url": f"{stack.api_url}/kwebbl/events/{secret}",
        "kwebbl_path_secret": secret,
        "kwebbl_simulator_url": simulator.url,
    }
