"""What all tests share. The engine is imported late: the process that deals them needs none."""

import gc
import os
import shutil
from pathlib import Path

import pytest
from hypothesis import is_hypothesis_test, settings

pytest_plugins = ["tests.logs", "tests.pages", "tests.chromium"]

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=25, database=None)
settings.load_profile("seeded")

os.environ["SHAMAL_LIVE_DATA"] = "off"  # no test may reach a real service
os.environ["SHAMAL_WARM_UP"] = "off"  # most servers live for one page
os.environ["SHAMAL_CACHE_MB"] = "1000"  # tests of different pages ask for the same physics
os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"  # a core to each worker

ROOT = Path(__file__).resolve().parents[1]

QUICK_WINGS = {"models", "scenario", "files", "stages"}
SLOW_FIXTURES = {"browser", "open_page", "samples"}


def pytest_addoption(parser):
    parser.addoption(
        "--quick",
        action="store_true",
        help="only the wings below the studies, without pages, real files or random inputs",
    )


@pytest.hookimpl(tryfirst=True)  # xdist reads the groups in this hook too
def pytest_collection_modifyitems(config, items):
    def is_slow(item):
        return (
            SLOW_FIXTURES & {*item.fixturenames}
            or is_hypothesis_test(item.obj)
            or item.path.relative_to(ROOT / "tests").parts[0] not in QUICK_WINGS
        )

    if config.getoption("--quick"):
        config.hook.pytest_deselected(items=[*filter(is_slow, items)])
        items[:] = [item for item in items if not is_slow(item)]
    # A group stays with one worker, so there is one Chromium, and pages share their physics.
    for item in items:
        for fixture in {"browser", "open_page"} & {*item.fixturenames}:
            item.add_marker(pytest.mark.xdist_group(fixture))


def pytest_collection_finish():
    gc.freeze()  # or every collection of garbage walks through all that was imported
    gc.set_threshold(50_000)


@pytest.fixture(scope="session")
def unavailable():
    """A test that cannot run is skipped on a user's machine, and fails in CI."""
    return pytest.fail if os.environ.get("CI") else pytest.skip


@pytest.fixture(scope="session")
def samples():
    """Real users' files, which their licences keep out of the repository."""
    folder = ROOT.parent / "shared" / "samples"
    if not folder.is_dir():
        pytest.skip("the third-party sample files are not at ../shared/samples")
    return folder


@pytest.fixture(scope="session")
def program(unavailable):
    """`program("nginx")` makes sure that it can be run."""
    return lambda name: shutil.which(name) or unavailable(f"{name} is not on the PATH")


@pytest.fixture
def shell(capsys):
    """Runs cli.py in this process, and returns its exit status, output and notes."""
    import cli

    def run(*args):
        status = cli.main([str(arg) for arg in args])
        return status, *capsys.readouterr()

    return run
