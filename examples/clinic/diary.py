"""A stand-in for the clinic's own system. Run it to phone the clinic, as Ada Park, born on May 4, 1980."""

import hmac
import json
import secrets
import subprocess
import sys
import threading
from datetime import date
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

PATIENTS = [
    {"id": "p1", "name": "Ada Park", "born": "1980-05-04"},
    {"id": "p2", "name": "Omar Haddad", "born": "1975-11-23"},
]
# By weekday. The clinic is closed at weekends.
TIMES = [["09:00", "09:30", "10:00", "11:30", "14:00", "14:30", "15:30", "16:00"]] * 4 + [["08:30", "13:00"], [], []]


class Diary(HTTPServer):
    def __init__(self) -> None:
        super().__init__(("127.0.0.1", 0), Handler)
        self.secrets = {"diary_url": f"http://127.0.0.1:{self.server_port}", "diary_key": secrets.token_hex()}
        self.booked: dict[str, str] = {}
        self.results: dict[str, object] = {}
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def run(self, operation: str, fields: dict[str, str]) -> object:
        match operation, fields:
            case "patients", {"born": days}:
                return [patient for patient in PATIENTS if patient["born"] in days.split(",")]
            case "doctor", {"day": day}:
                return "Doctor Osei" if date.fromisoformat(day).weekday() % 2 else "Doctor Lund"
            case "free", {"day": day}:
                return [at for at in TIMES[date.fromisoformat(day).weekday()] if f"{day} {at}:00" not in self.booked]
            case "appointments", {"patient": patient}:
                return sorted(at for at, owner in self.booked.items() if owner == patient)
            case "book", {"patient": patient, "at": at} if at not in self.booked:
                self.booked[at] = patient
                self.run("cancel", {"patient": patient, "at": fields.get("instead_of", "")})
                return True
            case "cancel", {"patient": patient, "at": at} if self.booked.get(at) == patient:
                del self.booked[at]
                return True
        return False


class Handler(BaseHTTPRequestHandler):
    server: Diary

    def do_POST(self) -> None:
        diary, key = self.server, self.headers.get("Idempotency-Key")
        if not hmac.compare_digest(self.headers.get("Authorization", ""), f"Bearer {diary.secrets['diary_key']}"):
            self.send_error(401)
            return
        fields = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        result = diary.results[key] if key in diary.results else diary.run(self.path.strip("/"), fields)
        if key:
            diary.results[key] = result
        self.send_response(200)
        self.end_headers()
        self.wfile.write(json.dumps(result).encode())

    def log_message(self, format: str, *args: object) -> None:
        pass


if __name__ == "__main__":
    print(__doc__, flush=True)
    options = [f"--secret={name}={value}" for name, value in Diary().secrets.items()]
    command = [sys.executable, "-m", "switchhook_devkit", "call", "--bot=clinic:bot", *options, *sys.argv[1:]]
    sys.exit(subprocess.call(command, cwd=Path(__file__).parent))
