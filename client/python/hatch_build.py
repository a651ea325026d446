"""Compiles the server into the wheel, beside the schema that the package makes its messages from."""

import os
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

SCHEMA = "server/internal/schema/schema.binpb"

# The binary is static, so it suits any C library. Go 1.26 needs macOS 12.
PLATFORM_TAGS = {
    "linux/amd64": "manylinux_2_17_x86_64.manylinux2014_x86_64.musllinux_1_1_x86_64",
    "linux/arm64": "manylinux_2_17_aarch64.manylinux2014_aarch64.musllinux_1_1_aarch64",
    "darwin/amd64": "macosx_12_0_x86_64",
    "darwin/arm64": "macosx_12_0_arm64",
    "windows/amd64": "win_amd64",
}


class BundleServer(BuildHookInterface):  # type: ignore[type-arg]  # Its parameters vary with hatchling's release.
    """GRAPHSEAM_WHEEL_PLATFORM, such as linux/arm64, builds for another platform than this one."""

    scratch: tempfile.TemporaryDirectory[str]

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        platform = os.environ.get("GRAPHSEAM_WHEEL_PLATFORM", "")
        build_data["tag"] = f"py3-none-{platform_tag(platform)}"
        build_data["pure_python"] = False

        self.scratch = tempfile.TemporaryDirectory()
        if version == "editable":
            folder = Path(self.root, "src/graphseam/_bundled")
            folder.mkdir(exist_ok=True)
        else:
            folder = Path(self.scratch.name)
            build_data["force_include"][str(folder)] = "graphseam/_bundled"

        repository = Path(self.root).resolve().parent.parent
        if not (repository / SCHEMA).is_file():
            raise SystemExit("graphseam: the build compiles the server, so it needs a checkout of the whole repository")
        shutil.copy(repository / SCHEMA, folder)
        compile_server(repository, folder, platform, self.metadata.version)

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()


def platform_tag(platform: str) -> str:
    if not platform:
        return sysconfig.get_platform().replace("-", "_").replace(".", "_")
    if platform not in PLATFORM_TAGS:
        raise SystemExit(f"graphseam: GRAPHSEAM_WHEEL_PLATFORM must be one of {', '.join(PLATFORM_TAGS)}")
    return PLATFORM_TAGS[platform]


def compile_server(repository: Path, folder: Path, platform: str, release: str) -> None:
    go = shutil.which("go")
    if go is None:
        raise SystemExit(
            "graphseam: the build compiles the server, and there is no go command on the PATH. "
            "Install Go 1.26 or later, or install a wheel from `make wheels`, which needs no Go."
        )
    system, _, processor = platform.partition("/")
    environment = {**os.environ, "CGO_ENABLED": "0", "GOOS": system, "GOARCH": processor}
    command = [go, "build", "-trimpath", "-buildvcs=false", f"-ldflags=-s -w -X main.release={release}"]
    command += ["-o", f"{folder}{os.sep}", "./cmd/graphseam"]
    if subprocess.run(command, cwd=repository, env=environment, check=False).returncode != 0:
        raise SystemExit("graphseam: Go could not compile the server; its messages are above")
