"""The life of a session, and input that is not as the protocol has it."""

import pytest

LIMIT = 32 << 20


def test_the_exit_status_says_whether_shutdown_came_first(start):
    for shutdown, status in [(True, 0), (False, 1)]:
        editor = start("--stdio")
        assert editor.request("shutdown")["error"]["code"] == -32002
        editor.request("initialize")
        assert editor.request("initialize")["error"]["code"] == -32600
        if shutdown:
            assert editor.request("shutdown")["result"] is None
            assert editor.request("textDocument/hover")["error"]["code"] == -32600
        editor.notify("exit")
        assert editor.process.wait(60) == status


def test_input_that_ends_within_a_message_ends_the_server(editor):
    editor.write(b'Content-Length: 100\r\n\r\n{"id":')
    assert editor.finish() == 1


def test_a_source_that_is_not_there_is_refused_at_the_start(start):
    assert start("--rules", "no.such.pack").finish() == 1


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (b"Content-Length: 3\r\n\r\n{]}", "not JSON"),
        (b'Content-Length: 3\r\n\r\n"\xff"', "not JSON"),
        (b"Content-Length: 0\r\n\r\n", "not JSON"),
        (b"Content-Length: 2\r\n\r\n[]", "is an object"),
        (b'Content-Length: 9\r\n\r\n{"id":[]}', "number or a string"),
        (b"Content-Length: -1\r\n\r\n{}", "no valid Content-Length"),
        (b"Content-Length: 99999999999999999999999\r\n\r\n", "no valid Content-Length"),
        (b"Content-Type: x\r\n\r\n{}", "no valid Content-Length"),
        (b"x" * 5_000_000, "does not end"),
        (b"Content-Length: 500000\r\n\r\n" + b"[" * 500_000, "may nest"),
    ],
    ids=range(10),
)
def test_a_faulty_message_is_answered_and_the_next_is_read(editor, data, reason):
    editor.write(data)
    assert editor.request("no/such")["error"]["code"] == -32601
    assert reason in editor.others[0]["error"]["message"]


def test_a_message_past_the_limit_is_skipped(editor):
    editor.write(editor.framed(b" " * (LIMIT + 1)))
    assert editor.request("shutdown")["result"] is None
    assert [f"the limit is {LIMIT}" in each["error"]["message"] for each in editor.others] == [True]


def test_a_truncated_message_costs_only_the_next_one(editor):
    editor.write(editor.framed({"id": 7, "method": "shutdown"})[:-9])
    editor.notify("$/lost")
    assert editor.request("shutdown")["result"] is None


def test_a_message_may_come_byte_by_byte_and_with_other_headers(editor):
    for byte in b'content-length:28\r\nContent-Type: x\r\n\r\n{"id":9,"method":"shutdown"}':
        editor.write(bytes([byte]))
    assert editor.read() == {"jsonrpc": "2.0", "id": 9, "result": None}


def test_wrong_parameters_are_refused(editor, tmp_path):
    file = tmp_path / "a.rules"
    document = {"uri": file.as_uri()}
    assert "is not open" in editor.request("textDocument/hover", textDocument=document)["error"]["message"]
    editor.type(file, "let a = 1")
    for position in [None, {"line": -1, "character": 0}, {"line": "1"}]:
        reply = editor.request("textDocument/hover", textDocument=document, position=position)
        assert reply["error"]["code"] == -32602
    far = {"line": 2**40, "character": 2**40}
    assert editor.request("textDocument/hover", textDocument=document, position=far)["result"] is None
    editor.notify("textDocument/didOpen", textDocument=3)
    assert editor.codes(file) == []
    assert editor.others[0]["method"] == "window/logMessage"


def test_places_count_utf16_code_units(editor, tmp_path):
    file = tmp_path / "größe 1.rules"
    editor.type(file, '// é\r\nlet a = text("🔩é", nope)\r\n')
    place = {"start": {"line": 1, "character": 20}, "end": {"line": 1, "character": 24}}
    assert [each["range"] for each in editor.diagnostics(file)] == [place]
    change = {"range": place, "text": "pi"}
    editor.notify("textDocument/didChange", textDocument={"uri": file.as_uri()}, contentChanges=[change])
    assert editor.codes(file) == []


def test_a_buffer_without_a_file_stands_alone(editor, tmp_path):
    (tmp_path / "other.rules").write_text("let b = 1")
    for uri in ["untitled:Untitled-1", tmp_path.as_uri()]:
        editor.notify("textDocument/didOpen", textDocument={"uri": uri, "text": "let a = b"})
        editor.request("$/wait")
        assert [each["code"] for each in editor.published[uri]] == ["unknown-name"]
