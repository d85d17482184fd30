"""Runs modules exported for Dask on two worker processes, and prints what it saw as JSON.

The standard input is a JSON list of jobs, each with a `name`, a `source` and `inputs`.
"""

import json
import os
import sys

import dask
import dask.array as da
import numpy as np
from distributed import Client, LocalCluster, WorkerPlugin


class Watcher(WorkerPlugin):
    """Notes how many results a worker makes, and the length of the largest array among them."""

    name = "watcher"

    def setup(self, worker):
        self.worker, self.tasks, self.largest = worker, 0, 0

    def transition(self, key, start, finish, **_):
        if start == "executing" and finish == "memory":
            self.tasks += 1
            self.largest = max(self.largest, getattr(self.worker.data.get(key), "size", 0))


def report(dask_worker):
    watcher = dask_worker.plugins["watcher"]
    seen = {"pid": os.getpid(), "tasks": watcher.tasks, "largest": int(watcher.largest)}
    watcher.tasks = watcher.largest = 0
    return seen


def refuse(*_, **__):
    raise AssertionError("the function computed something")


def run(client, job):
    module = {"__name__": "exported"}
    exec(job["source"], module)
    args = [x if isinstance(x, int) else da.from_array(np.array(x), job["chunks"]) for x in job["inputs"]]
    with dask.config.set(scheduler=refuse):
        lazy = module["f"](*args)
    # Unfused, every chunk of every step is the result of a task, which the watcher sees.
    client.gather(client.compute(list(lazy.to_delayed(optimize_graph=False).flat), optimize_graph=False))
    workers = list(client.run(report).values())
    result = lazy.compute()
    client.run(report)
    return {"result": result.ravel().tolist(), "shape": result.shape, "workers": workers}


if __name__ == "__main__":
    # Dask starts an HTTP server even with no dashboard, so those are held to loopback too.
    local = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": "127.0.0.1:0"}
    scheduler = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(
        n_workers=2, threads_per_worker=1, processes=True, scheduler_kwargs=scheduler, **local
    ) as cluster, Client(cluster) as client:
        register = getattr(client, "register_plugin", None) or client.register_worker_plugin
        register(Watcher())
        print(json.dumps({job["name"]: run(client, job) for job in json.load(sys.stdin)}))
