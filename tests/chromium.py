"""Just enough of the DevTools protocol to drive Chromium through a pipe, with no port and no driver."""

import base64
import json
import os
import select
import subprocess

FLAGS = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-sync"


class Browser:
    def __init__(self, program, profile):
        (their_in, self._out), (self._in, their_out) = os.pipe(), os.pipe()
        flags = [*FLAGS.split(), "--disable-component-update", "--remote-debugging-pipe", f"--user-data-dir={profile}"]
        flags += ["--no-sandbox"] if os.geteuid() == 0 else []
        # Chromium expects the pipe on descriptors 3 and 4.
        command = ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", program, *flags]
        self._process = subprocess.Popen(command, stdin=their_in, stdout=their_out)
        os.close(their_in)
        os.close(their_out)
        self._buffer, self._count, self._session, self.events = b"", 0, {}, []
        target = self.call("Target.createTarget", url="about:blank")
        self._session = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.call(f"{domain}.enable")

    def _receive(self):
        while b"\0" not in self._buffer:
            assert select.select([self._in], [], [], 60)[0], "Chromium did not answer"
            data = os.read(self._in, 1 << 20)
            assert data, "Chromium stopped"
            self._buffer += data
        message, self._buffer = self._buffer.split(b"\0", 1)
        self.events.append(json.loads(message))
        return self.events[-1]

    def call(self, method, **parameters):
        self._count += 1
        os.write(
            self._out,
            json.dumps({"id": self._count, "method": method, "params": parameters, **self._session}).encode() + b"\0",
        )
        while (message := self._receive()).get("id") != self._count:
            pass
        return message["result"]

    def loading(self, action):
        """Do something that loads a page, and wait until it has."""
        start = len(self.events)
        action()
        while not any(event.get("method") == "Page.loadEventFired" for event in self.events[start:]):
            self._receive()

    def open(self, path, width=1366, height=768):
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=1, mobile=False)
        self.loading(lambda: self.call("Page.navigate", url=path.as_uri()))

    def __call__(self, expression):
        answer = self.call("Runtime.evaluate", expression=expression, returnByValue=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def seen(self, method):
        return [event["params"] for event in self.events if event.get("method") == method]

    def screenshot(self, path):
        path.write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))

    def close(self):
        self._process.terminate()
        self._process.wait()
        os.close(self._in)
        os.close(self._out)
