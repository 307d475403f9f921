import pytest


@pytest.fixture
def client():
    """On two worker processes of its own, since Dask does not always restart one that a test has killed."""
    distributed = pytest.importorskip("distributed")
    layout = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1"}
    with (
        pytest.importorskip("dask").config.set({"distributed.comm.timeouts.connect": "5s"}),  # to the dead
        distributed.LocalCluster(**layout, dashboard_address="127.0.0.1:0") as cluster,
        cluster.get_client() as connected,
    ):
        connected.wait_for_workers(2, timeout=120)
        yield connected
