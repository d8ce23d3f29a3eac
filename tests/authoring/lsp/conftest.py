"""An editor, as far as the tests need one. It talks to `swarf lsp` over pipes."""

import json
import os
import subprocess

import pytest


class Editor:
    def __init__(self, command, home):
        environment = os.environ | {
            "XDG_CACHE_HOME": str(home / "cache"),
            "SWARF_HOME": str(home / "library"),
        }
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment
        )
        self.texts, self.published, self.others = {}, {}, []
        self.count = 0

    def write(self, data):
        self.process.stdin.write(data)
        self.process.stdin.flush()

    @staticmethod
    def framed(body):
        body = body if isinstance(body, bytes) else json.dumps({"jsonrpc": "2.0", **body}).encode()
        return b"Content-Length: %d\r\n\r\n%b" % (len(body), body)

    def read(self):
        header = self.process.stdout.readline()
        assert header.startswith(b"Content-Length: ") and self.process.stdout.readline() == b"\r\n"
        return json.loads(self.process.stdout.read(int(header.split()[1])))

    def notify(self, method, **params):
        self.write(self.framed({"method": method, "params": params}))

    def request(self, method, **params):
        self.count += 1
        self.write(self.framed({"id": self.count, "method": method, "params": params}))
        while (message := self.read()).get("id") != self.count:
            if message.get("method") == "textDocument/publishDiagnostics":
                self.published[message["params"]["uri"]] = message["params"]["diagnostics"]
            else:
                self.others.append(message)
        return message

    def type(self, path, text):
        """Opens the file with this text, or changes it to that. Nothing is saved."""
        document = {"uri": path.as_uri(), "version": self.count}
        if path in self.texts:
            self.notify("textDocument/didChange", textDocument=document, contentChanges=[{"text": text}])
        else:
            self.notify("textDocument/didOpen", textDocument={**document, "text": text})
        self.texts[path] = text

    def diagnostics(self, path):
        self.request("$/wait")
        return self.published.get(path.as_uri(), [])

    def codes(self, path):
        return [each["code"] for each in self.diagnostics(path)]

    def ask(self, method, path, spot="^", **params):
        """`spot` is a piece of the text, with `^` for the cursor."""
        text = self.texts[path]
        lines = text[: text.index(spot.replace("^", "")) + spot.index("^")].split("\n")
        position = {"line": len(lines) - 1, "character": len(lines[-1].encode("utf-16-le")) // 2}
        document = {"uri": path.as_uri()}
        reply = self.request(f"textDocument/{method}", textDocument=document, position=position, **params)
        return reply["result"] if "result" in reply else reply["error"]["message"]

    def finish(self):
        self.process.stdin.close()
        return self.process.wait(60)


@pytest.fixture
def start(program, tmp_path):
    editors = []

    def started(*arguments):
        editors.append(Editor([program, "lsp", *arguments], tmp_path))
        return editors[-1]

    yield started
    for each in editors:
        with each.process:
            each.process.kill()


@pytest.fixture
def editor(start):
    started = start()
    assert started.request("initialize", capabilities={})["result"]["serverInfo"]["name"] == "swarf"
    return started
