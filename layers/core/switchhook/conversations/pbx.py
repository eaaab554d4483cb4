"""What a turn needs from a PBX. `functions` hands the `Runtime` one, where the deployment has one."""

from collections.abc import Sequence
from typing import Protocol

from switchhook.conversations.conversation import Conversation
from switchhook.dialog.authoring.pbx import PbxSession
from switchhook.dialog.step import Step


class PbxProvider(Protocol):
    """No method raises, or runs past `by`, which is on the monotonic clock."""

    def session(self, conversation: Conversation, by: float) -> PbxSession:
        """What stands behind `call.pbx`."""

    def before_commit(self, conversation: Conversation, steps: Sequence[Step], by: float) -> None:
        """Note in `progress["pbx"]` what these steps need done. It must not act: the commit may be lost."""

    def before_reply(self, conversation: Conversation, by: float) -> bool:
        """Do what is noted. False if the reply is sensitive and would be recorded. It runs again for a resend."""
