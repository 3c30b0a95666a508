"""A dashboard on loopback and Chromium to drive it, for the tests and the benchmarks."""

import multiprocessing
import os
import runpy
import shutil
import socket
import sys
import time
import urllib.request
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from subprocess import DEVNULL
from types import ModuleType

import psutil
from playwright.sync_api import Browser, Page, sync_playwright

ROOT = Path(__file__).resolve().parents[1]
STREAMLIT_RUN = (sys.executable, "-m", "streamlit", "run")
SETTLE_SCRIPT = Path(__file__).with_name("settle.js").read_text("utf-8")
PATIENCE_S = 180
"""How long a wait may last before it fails. Only a machine that is busy with more comes near it."""

CHROMIUM_NAMES = ("chromium", "chromium-browser", "google-chrome")

_QUIET_FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
_LIBRARIES = ["streamlit.web.cli", "streamlit.starlette", "uvicorn", "ui.report.html"]


@dataclass(frozen=True)
class Server:
    url: str
    port: int
    process: psutil.Process

    @property
    def memory_mb(self) -> float:
        return self.process.memory_info().rss / 1e6

    def stop(self) -> None:
        with suppress(psutil.NoSuchProcess):
            self.process.kill()
            self.process.wait()


def free_port(preferred: int = 0) -> int:
    try:
        with socket.create_server(("127.0.0.1", preferred)) as probe:
            return probe.getsockname()[1]
    except OSError:
        if not preferred:
            raise
        return free_port()


@contextmanager
def serve(
    command: Sequence[str] = (*STREAMLIT_RUN, str(ROOT / "app.py")),
    cwd: Path = ROOT,
    env: dict[str, str] | None = None,
    prefix: str = "",
    port: int = 0,
    forked: bool = False,
) -> Iterator[Server]:
    """A newly started server that nobody has visited.

    `forked` takes `python -m ...` from a process that has imported the libraries, to save seconds.
    """
    port = port or free_port()
    flags = [f"--server.port={port}", "--server.address=127.0.0.1", "--server.headless=true"]
    command, env = [*command, *flags, f"--server.baseUrlPath={prefix}"], os.environ | (env or {})
    if forked and "forkserver" in multiprocessing.get_all_start_methods():
        process = _fork(command[2:], cwd, env)
    else:
        process = psutil.Popen(command, cwd=cwd, env=env, stdout=DEVNULL)
    server = Server(f"http://127.0.0.1:{port}{prefix}", port, process)
    try:
        wait_until_healthy(server.url, process)
        yield server
    finally:
        server.stop()


def _fork(argv: list[str], cwd: Path, env: dict[str, str]) -> psutil.Process:
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload([__name__, *_LIBRARIES])
    child = context.Process(target=_run_module, args=(argv, cwd, env))
    # The child would run our __main__ again, which after an AppTest is app.py.
    main, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
    try:
        child.start()
    finally:
        sys.modules["__main__"] = main
    return psutil.Process(child.pid)


def _run_module(argv: list[str], cwd: Path, env: dict[str, str]) -> None:
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(env)
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    sys.argv = argv
    runpy.run_module(argv[0], run_name="__main__")


def wait_until_healthy(url: str, process: psutil.Process) -> None:
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    deadline = time.monotonic() + PATIENCE_S
    while process.status() != psutil.STATUS_ZOMBIE and time.monotonic() < deadline:
        try:
            direct.open(f"{url}/_stcore/health", timeout=5).close()
            return
        except OSError:
            time.sleep(0.05)
    raise RuntimeError(f"The server at {url} did not start.")


def chromium_path(names: Sequence[str] = CHROMIUM_NAMES) -> str | None:
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def chromium(*flags: str, path: str | None = None) -> Iterator[Browser]:
    with sync_playwright() as playwright:
        path = path or chromium_path()
        browser = playwright.chromium.launch(executable_path=path, args=[*_QUIET_FLAGS, *flags])
        yield browser
        browser.close()


def settle(page: Page) -> None:
    """Wait until every change is sent, the script has run and the page is drawn.

    To see changes made before the first call too, add `SETTLE_SCRIPT` as an init script.
    """
    page.evaluate(SETTLE_SCRIPT)
    page.wait_for_function("() => window.settled()", polling=40, timeout=1000 * PATIENCE_S)
