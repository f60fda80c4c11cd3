"""A real Dask scheduler with two worker processes, all on loopback."""

import os
import socket
import threading
import time

import psutil
import pytest
from distributed import Client, LocalCluster
from helpers import BOILER, DATE, build, many_packages, sheets, snapshot, start

import generator
from generator.build import cluster as cluster_module
from generator.jobs.build import build as run_build
from generator.settings.options import Options

FLAGS = ("--modules", 1)


@pytest.fixture
def client(tmp_path):
    options = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "local_directory": str(tmp_path / "dask"),
    }
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        Client(cluster) as client,
    ):
        yield client


@pytest.mark.slow
def test_equal_bytes_to_a_local_build_also_when_a_worker_is_killed(tmp_path, client, engine):
    source, address = many_packages(tmp_path, 5, BOILER), client.scheduler.address
    flags = (*FLAGS, "--engine", engine)
    build(source, tmp_path / "local", *flags)
    said = start(
        "build", source, "-o", tmp_path / "remote", "--date", DATE, *flags, "--scheduler", address
    ).communicate()[1]
    assert said.splitlines()[-1].startswith("Wrote")
    assert snapshot(tmp_path / "remote") == snapshot(tmp_path / "local")

    victim, killed = psutil.Process(min(client.run(os.getpid).values())), threading.Event()

    def kill_one(done, total):
        if done == 2:
            victim.kill()
            killed.set()

    options = Options(
        output=tmp_path / "killed", date=DATE, modules=1, scheduler=address, engine=engine
    )
    run_build([source], options, kill_one)
    assert killed.is_set()
    assert snapshot(tmp_path / "killed") == snapshot(tmp_path / "local")


@pytest.mark.slow
def test_a_worker_of_another_version_is_refused(tmp_path, client):
    def become_another_version():
        from generator.build import cluster

        cluster.program = lambda: "0.9+other"
        cluster.installation.cache_clear()

    worker = min(client.nthreads())
    client.run(become_another_version, workers=[worker])
    with pytest.raises(generator.MachineError, match=f"{worker} has solfiche 0.9"):
        generator.build_documents(
            sheets(tmp_path), output=tmp_path / "out", scheduler=client.scheduler.address
        )
    assert not (tmp_path / "out").exists()


@pytest.mark.slow
@pytest.mark.parametrize("documents", [0, 2], ids=["from the start", "halfway"])
def test_a_frozen_worker_is_noticed(tmp_path, client, monkeypatch, documents):
    monkeypatch.setattr(cluster_module, "_PATIENCE_SECONDS", 4)
    worker, pid = min(client.run(os.getpid).items())

    def freeze_one(done, total):
        if done == documents:
            psutil.Process(pid).suspend()

    address = client.scheduler.address
    options = Options(output=tmp_path / "out", modules=1, scheduler=address, engine="plutoprint")
    try:
        with pytest.raises(generator.MachineError, match=f"{worker} has not answered"):
            run_build([many_packages(tmp_path, 60, BOILER)], options, freeze_one)
    finally:
        psutil.Process(pid).resume()
    assert not (tmp_path / "out").exists()


@pytest.mark.slow
def test_an_unreachable_scheduler(tmp_path):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        process = start("build", sheets(tmp_path), "-o", tmp_path / "out", "--scheduler", address)
        said = process.communicate()[1]
    assert (process.returncode, said.count("\n")) == (3, 1)
    assert f"No Dask scheduler answers at {address}" in said


@pytest.mark.slow
def test_a_scheduler_that_goes_away(tmp_path, client):
    source, address = many_packages(tmp_path, 60, BOILER), client.scheduler.address
    process = start("build", source, "-o", tmp_path / "out", *FLAGS, "--scheduler", address)
    while not list(tmp_path.glob("out/.solfiche/staging/1?")):
        assert process.poll() is None
        time.sleep(0.05)
    client.shutdown()
    said = process.communicate(timeout=90)[1]
    assert (process.returncode, said.count("\n")) == (3, 1), said
    assert not (tmp_path / "out").exists()
