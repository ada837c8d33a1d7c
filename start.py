"""Sets Fuelyard up in .venv if need be, and starts it. Any Python from 3.8 can run this."""

import hashlib
import os
import subprocess
import sys
import sysconfig
from pathlib import Path

_ROOT = Path(__file__).resolve().parent
_ENVIRONMENT = _ROOT / ".venv"
_PYTHON = _ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
# Holds the digest of what was last installed.
_STAMP = _ENVIRONMENT / "start.installed"
_OLDEST = (3, 11)
_NEWEST = (3, 15)


def refusal(version: "tuple[int, int]", platform: str) -> str:
    """Say why this Python will not do, if it will not."""
    if not _OLDEST <= version <= _NEWEST:
        needs = "Fuelyard needs Python {}.{} to {}.{}, and this is {}.{}. Get one from python.org."
        return needs.format(*_OLDEST, *_NEWEST, *version)
    if platform in ("win32", "win-arm64"):
        return "Fuelyard needs the 64-bit (x64) Python. Get it from python.org."
    if platform.startswith("macosx") and os.uname().machine == "x86_64":
        return "Fuelyard cannot run on a Mac with an Intel processor: numba has no build for it."
    return ""


def main() -> "int | str":
    """Return the exit status, or what went wrong."""
    problem = refusal(sys.version_info[:2], sysconfig.get_platform()) or _set_up_if_needed()
    if problem:
        return problem
    print("Starting Fuelyard. Keep this window open while you use it.", flush=True)
    try:
        return subprocess.call([str(_PYTHON), str(_ROOT / "app.py"), *sys.argv[1:]])
    except KeyboardInterrupt:
        return 0


def _set_up_if_needed() -> str:
    """Install Fuelyard in .venv unless it is there and up to date. Say what went wrong, if any."""
    digest = _digest_of_install()
    has_environment = _PYTHON.exists() and _succeeds(_PYTHON, "-c", "import pip")
    if has_environment and _STAMP.exists() and _STAMP.read_text() == digest:
        return ""
    print("Setting Fuelyard up. This takes a few minutes, and needs the internet.", flush=True)
    if not has_environment and not _succeeds(sys.executable, "-m", "venv", "--clear", _ENVIRONMENT):
        return "The folder .venv could not be made. Move Fuelyard to a folder of your own."
    install = ["install", "--disable-pip-version-check", "--only-binary", ":all:"]
    if not _succeeds(_PYTHON, "-m", "pip", *install, "--constraint", "constraints.txt", "."):
        return "The set-up failed; the lines above say why. Check the connection and try again."
    _STAMP.write_text(digest)
    return ""


def _digest_of_install() -> str:
    """Return a digest of the requirements, and of the folder, as a .venv cannot be moved."""
    wanted = b"".join((_ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt"))
    return hashlib.sha256(wanted + os.fsencode(_ROOT)).hexdigest()


def _succeeds(*command: "str | Path") -> bool:
    return subprocess.call([str(part) for part in command], cwd=_ROOT) == 0


if __name__ == "__main__":
    sys.exit(main())
