"""A density map on Dask. A substance pickles, so it travels to the workers like any other argument.

Run it with a substance's name or the path of a substance file. For a real cluster, give its address to `Client`.
"""

import sys

import dask.array as da
import numpy as np
from distributed import Client, LocalCluster
from numpy.typing import NDArray

import gssd


def density(T: NDArray[np.float64], p: NDArray[np.float64], fluid: gssd.Substance) -> NDArray[np.float64]:
    return fluid.state(T=T, p=p, properties=["rho"]).rho


def main() -> None:
    fluid = gssd.substance(sys.argv[1] if len(sys.argv) > 1 else "toluene")
    T = da.linspace(0.7 * fluid.critical_t, fluid.t_range[1], 400, chunks=100)[:, None]
    p = da.linspace(0.1e6, 20e6, 300, chunks=150)[None, :]
    rho = da.map_blocks(density, *da.broadcast_arrays(T, p), fluid=fluid, meta=np.empty((0, 0)))

    # By default the scheduler's HTTP server listens on every interface, even with no dashboard.
    local = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
        worker_dashboard_address=None,
    )
    with local, Client(local):
        print(f"mean density of {fluid.name} over {rho.size} states: {rho.mean().compute():.9g} kg/m3")


if __name__ == "__main__":
    main()
