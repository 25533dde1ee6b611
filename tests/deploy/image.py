"""The Dockerfile's build stage, with a folder for the file system."""

import os
import re
import shlex
import shutil
import subprocess
import sys

from tests.support.suite import ROOT
from tests.support.tools import SEARCH_PATH

DOCKERFILE = (ROOT / "deploy/Dockerfile").read_text()


def install_as_in_the_image(folder):
    """Returns the folder of the installed programs. The sources are gone by then, as they are from the image."""
    source = folder / "source"
    source.mkdir()
    variables = {name: value for name, value in os.environ.items() if name != "VIRTUAL_ENV"}
    variables |= {"PATH": SEARCH_PATH, "UV_PYTHON": sys.executable}
    admitted = re.findall(r"(?m)^!(.+)", (ROOT / ".dockerignore").read_text())
    stage = DOCKERFILE.partition(" AS build\n")[2].partition("\nFROM ")[0].replace("/opt/", f"{folder}/")
    for verb, rest in re.findall(r"(?m)^([A-Z]+) (.*)", stage):
        if verb == "ENV":
            variables |= dict(pair.split("=", 1) for pair in shlex.split(rest))
        elif verb == "COPY":
            *names, target = rest.split()
            for name in names:
                assert name in admitted, f".dockerignore keeps {name} from the build"
                (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(ROOT / name, source / target)
        elif verb == "RUN" and rest.startswith("uv "):
            subprocess.run(rest, shell=True, cwd=source, env=variables, check=True)
    shutil.rmtree(source)
    return folder / "driveline/bin"
