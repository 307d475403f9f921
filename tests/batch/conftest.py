import pytest


@pytest.fixture(scope="package")
def cluster():
    distributed = pytest.importorskip("distributed")
    layout = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1"}
    with (
        pytest.importorskip("dask").config.set({"distributed.comm.timeouts.connect": "5s"}),  # to the dead
        distributed.LocalCluster(**layout, dashboard_address="127.0.0.1:0") as started,
    ):
        yield started


@pytest.fixture
def client(cluster):
    """On two worker processes. One that a test kills is started again."""
    with cluster.get_client() as connected:
        connected.wait_for_workers(2)
        yield connected
