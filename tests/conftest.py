import os

import pytest

pytest.register_assert_rewrite("support")

# Idle threads of OpenMP and of numpy's BLAS would spin, which is a third of a small run's CPU time.
os.environ.update(OMP_WAIT_POLICY="passive", OPENBLAS_NUM_THREADS="1")
# Much of the rest goes to page faults, of which a heap in huge pages has half as many.
os.environ.setdefault("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1:glibc.malloc.top_pad=16777216")


def pytest_make_parametrize_id(val, argname):
    """Workers must agree on the tests' names, and the bytes of an archive hold the time."""
    return argname if isinstance(val, bytes) else None


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("OMP_NUM_THREADS", "SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE", "SLURM_JOB_ID",
                 "LACAS_DATA_DIR"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture(scope="session")
def probe(tmp_path_factory):
    from support import compile_library
    return compile_library("tests/cli/probe_plugin.c", tmp_path_factory.mktemp("lib") / "probe.so")


@pytest.fixture(scope="session")
def faulty_disk(tmp_path_factory):
    """Makes the environment of a process that sees the given faults."""
    from support import compile_library
    library = compile_library("tests/cli/faulty_disk.c", tmp_path_factory.mktemp("lib") / "disk.so",
                              "-D_GNU_SOURCE")
    sanitizer = os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"
    return lambda **faults: dict(os.environ, LD_PRELOAD=library, ASAN_OPTIONS=sanitizer, **faults)
