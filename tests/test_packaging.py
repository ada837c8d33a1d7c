"""Whether the wheel holds all that an installed Fuelyard needs."""

import os
import subprocess
import sys
import zipfile
from urllib.request import urlopen

from tests.support.driving import Server
from tests.support.paths import ROOT


def files_in(root, folder, pattern):
    return {path.relative_to(root).as_posix() for path in (root / folder).rglob(pattern)}


def test_the_wheel_runs_from_another_folder_with_its_assets_and_presets(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    installed = tmp_path / "site"
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(installed)
    presets = files_in(installed, "solver/scenario/presets", "*.toml")
    assert "solver/scenario/presets/thesis.toml" in presets
    assert presets == files_in(ROOT, "solver/scenario/presets", "*.toml")

    command = [sys.executable, installed / "app.py", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as process:
        server = Server(process, os.environ["FUELYARD_HOME"])
        try:
            assert server.url.startswith("http://127.0.0.1:")
            page = urlopen(server.url).read().decode()
            for kind in ("js", "css"):
                assert f'"/fuelyard.{kind}"' in page
                bundle = urlopen(f"{server.url}fuelyard.{kind}").read().decode()
                texts = [path.read_text("utf-8") for path in (ROOT / "assets").rglob(f"*.{kind}")]
                assert all(text in bundle for text in texts)
        finally:
            server.kill()
