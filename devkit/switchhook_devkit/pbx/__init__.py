"""A Kwebbl PBX on loopback, written from the Realtime API's document. It shares no code with the client.

It refuses whatever the document does not allow, and reproduces the irregular response formats that the document shows.
"""

from switchhook_devkit.pbx.controls import Controls
from switchhook_devkit.pbx.oauth import CLIENT_ID, CLIENT_SECRET
from switchhook_devkit.pbx.server import Simulator

__all__ = ["CLIENT_ID", "CLIENT_SECRET", "Controls", "Simulator"]
