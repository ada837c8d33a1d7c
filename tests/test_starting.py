"""Starting on other people's computers. Windows's traits are imitated where they can be."""

import mimetypes
import os
import shutil
import socket
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import solver
import start
from app import ASSETS
from callbacks.serving import ports
from callbacks.storage import home as homes
from solver import cli
from solver.files.atomic import replacing
from solver.scenario.files import read_scenario
from tests.support import synthetic
from tests.support.driving import running_server
from tests.support.paths import ROOT


def run(*arguments, cwd=ROOT, **environment):
    command = [sys.executable, *map(str, arguments)]
    variables = os.environ | environment
    return subprocess.run(command, cwd=cwd, env=variables, capture_output=True, timeout=100)


def test_scripts_are_served_as_scripts_whatever_the_registry_says(new_server):
    mimetypes.add_type("text/plain", ".js")
    client = new_server().test_client()
    script = min(ASSETS.rglob("*.js")).relative_to(ASSETS).as_posix()
    assert client.get(f"/assets/{script}").mimetype == "text/javascript"


def test_a_second_start_finds_the_first_and_leaves_it_running(tmp_path):
    with running_server(tmp_path, FUELYARD_PASSWORD="sesam") as server:
        second = run("app.py", "--no-browser", "--port", server.url.split(":")[2].strip("/"))
        assert (second.returncode, second.stdout.split()[-1].decode()) == (0, server.url)
        assert server.process.is_running()


def test_another_programs_port_gives_way_to_the_next_unless_it_was_asked_for(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as other:
        port = other.getsockname()[1]
        monkeypatch.setattr(ports, "_USUAL_PORTS", [port, 0])
        monkeypatch.setattr(ports, "_PATIENCE_SECONDS", 0.1)
        listener, address = ports.claim("127.0.0.1", None, "")
        with listener:
            assert address == f"http://127.0.0.1:{listener.getsockname()[1]}/"
        with pytest.raises(solver.InputError, match="Cannot listen"):
            ports.claim("127.0.0.1", port, "")


def test_the_kernels_cache_follows_every_source_and_may_have_no_place(tmp_path):
    copy = tmp_path / "solver" / "engine" / "compiled"
    shutil.copytree(
        ROOT / "solver",
        tmp_path / "solver",
        ignore=shutil.ignore_patterns("__pycache__"),
        copy_function=shutil.copyfile,
    )
    # A file where the folder should be refuses even an administrator.
    (copy / "__pycache__").touch()
    show = (
        "import sys, platformdirs; platformdirs.user_cache_dir = lambda *_: sys.argv[1]\n"
        "from solver.engine.compiled import compiling, kernels; print(compiling._cache_folder())"
    )

    def folder(cache):
        result = run("-c", f"import sys; sys.path.insert(0, ''); {show}", cache, cwd=tmp_path)
        assert result.returncode == 0, result.stderr
        return result.stdout.decode().strip()

    before = folder(tmp_path / "cache")
    source = copy / "intrinsics" / "simd.py"
    source.write_bytes(source.read_bytes() + b"\n")
    assert Path(before).parent == tmp_path / "cache"
    assert folder(tmp_path / "cache") not in (before, "")
    assert folder(copy / "__pycache__") == ""


def test_a_numba_that_cannot_load_is_explained():
    program = "import sys, app; sys.modules['numba'] = None; sys.exit(app.main())"
    result = run("-c", program, "solve", "thesis")
    assert (result.returncode, b"Traceback" in result.stderr) == (1, False)
    assert b"Visual C++" in result.stderr


def test_a_file_that_a_scanner_holds_for_a_moment_is_still_replaced(tmp_path, monkeypatch):
    released = threading.Event()
    replace = Path.replace

    def refused_once(source, target):
        if not released.is_set():
            released.set()
            raise PermissionError
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", refused_once)
    with replacing(tmp_path / "plant.toml") as file:
        file.write(b"new")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"new"]


def test_on_windows_a_data_folder_inherits_its_rights(monkeypatch):
    modes = {}
    for platform in ("win32", "linux"):
        monkeypatch.setattr(sys, "platform", platform)
        modes[platform] = homes.private_mode()
    assert modes == {"win32": 0o777, "linux": 0o700}


def test_redirected_messages_are_utf8_in_any_code_page():
    result = run("app.py", "solve", "Borås−m³.toml", PYTHONIOENCODING="cp1252")
    assert "Borås−m³.toml" in result.stderr.decode()


def test_read_and_fit_write_files_and_csv_can_suit_swedish_excel(tmp_path):
    source = tmp_path / "in.csv"
    celsius = synthetic.temperatures(2019, 2020)
    celsius.iloc[0] = -3.25
    source.write_bytes(synthetic.csv(celsius))
    out = tmp_path / "out"
    reading = ["read", str(source), "--as=temperature"]
    assert cli.run([*reading, f"--out={out}", "--decimal-comma"]) == 0
    assert out.read_text().splitlines()[1] == "2019-01-01;-3,25"
    assert cli.run([*reading, f"--out={out}.xlsx"]) == 0
    assert cli.run(["fit", "--temperature", f"{out}.xlsx", f"--out={out}"]) == 0
    assert read_scenario(out.read_bytes()).fitted_years == "2019-2020"


@pytest.mark.parametrize(
    ("version", "platform", "words"),
    [
        ((3, 10), "win-amd64", "3.11 to 3.15, and this is 3.10"),
        ((3, 16), "win-amd64", "this is 3.16"),
        ((3, 12), "win32", "64-bit"),
    ],
)
def test_a_python_that_will_not_do_gets_a_sentence(version, platform, words):
    assert words in start.refusal(version, platform)
    assert start.refusal((3, 15), "win-amd64") == ""
