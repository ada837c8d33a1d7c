import os
import subprocess
import sys
import zipfile
from pathlib import Path
from urllib.request import urlopen

from tests.support.driving import Server
from tests.support.paths import ROOT


def test_the_wheel_runs_from_another_folder_with_its_assets_and_presets(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    installed = tmp_path / "site"
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(installed)
    presets = Path("solver/scenario/presets")
    assert {path.name for path in (installed / presets).glob("*.toml")} == {
        path.name for path in (ROOT / presets).glob("*.toml")
    }

    command = [sys.executable, installed / "app.py", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as process:
        server = Server(process, os.environ["FUELYARD_HOME"])
        try:
            assert server.url.startswith("http://127.0.0.1:")
            assert b"assets/style.css" in urlopen(server.url).read()
            assert b"compose" in urlopen(server.url + "assets/picture.js").read()
        finally:
            server.kill()
