"""Runs a built function under Lambda's own runtime client, with a Runtime API of one invocation on loopback."""

import json
import queue
import subprocess
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from proofs.tools import LAMBDA_PYTHON, TIMEOUT_SECONDS


def invoke(folder, handler, path, environment, event):
    """Returns the function's result. `path` is all that it can import from, besides the standard library."""
    events, outcomes = queue.SimpleQueue(), queue.SimpleQueue()
    events.put(event)

    class RuntimeApi(BaseHTTPRequestHandler):
        def do_GET(self):
            if self.path.endswith("/restore/next"):
                self.answer(200, b"")
            elif (payload := events.get()) is not None:
                self.answer(200, json.dumps(payload).encode())

        def do_POST(self):
            body = self.rfile.read(int(self.headers["Content-Length"]))
            self.answer(202, b"")
            outcomes.put((self.path, body))

        def answer(self, status, body):
            self.send_response(status)
            self.send_header("Content-Type", "application/json")
            self.send_header("Content-Length", str(len(body)))
            self.send_header("Lambda-Runtime-Aws-Request-Id", "proof")
            self.send_header("Lambda-Runtime-Deadline-Ms", str(int(time.time() + 60) * 1000))
            self.send_header("Lambda-Runtime-Invoked-Function-Arn", "arn:aws:lambda:us-east-1:0:function:proof")
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), RuntimeApi) as server:
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        own = {"AWS_LAMBDA_RUNTIME_API": f"127.0.0.1:{server.server_port}", "PYTHONPATH": ":".join(map(str, path))}
        # -S leaves out site-packages, and -B keeps the build as it is.
        command = [LAMBDA_PYTHON, "-S", "-B", "-m", "awslambdaric", handler]
        process = subprocess.Popen(command, cwd=folder, env=environment | own)
        threading.Thread(target=lambda: outcomes.put(("the runtime exited", process.wait())), daemon=True).start()
        try:
            place, body = outcomes.get(timeout=TIMEOUT_SECONDS)
        finally:
            process.kill()
            process.wait()
            events.put(None)
            server.shutdown()
    assert place.endswith("/proof/response"), (place, body)
    return json.loads(body)
