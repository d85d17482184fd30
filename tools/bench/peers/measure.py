"""Makes one measurement of workloads.py or loops.c, as src/child/probes/calls.ts does.

    python3 measure.py versions
    python3 measure.py build FOLDER          compiles loops.c into FOLDER
    python3 measure.py numpy REQUEST         REQUEST is JSON, and so is the answer
    python3 measure.py exported REQUEST MODULE
    python3 measure.py c REQUEST FOLDER
"""

import contextlib
import ctypes
import json
import platform
import re
import resource
import runpy
import statistics
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
from workloads import WORKLOADS, digest

# The C functions write to an array of the caller's. This is its length, from the sizes.
RESULT_LENGTHS = {
    "attention": lambda batch, tokens, n: batch * n,
    "gat": lambda batch, n, heads, f: batch * n * heads * f,
    "shortest-paths": lambda n: n * n,
    "mri-q": lambda samples, n: 2 * n,
    "stencil": lambda x, y, z, steps: x * y * z,
    "hotspot": lambda rows, n, steps: rows * n,
    "kmeans": lambda n, d, k, steps: k * d,
    "nearest": lambda n, k: k,
    "pathfinder": lambda rows, n: n,
    "mandelbrot": lambda n, steps: n * n,
    "matmul": lambda n, k, m: n * m,
    "pairwise-l1": lambda n, m, d: n * m,
}


def peak_bytes():
    if sys.platform != "linux":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) * 1024


def forget_peak():
    with contextlib.suppress(OSError):
        Path("/proc/self/clear_refs").write_text("5")


def timed(call):
    start = time.perf_counter()
    result = call()
    return result, (time.perf_counter() - start) * 1000


def fingerprint(result):
    return {"digest": digest(result), "magnitude": digest(np.abs(result))}


def numpy_call(name, sizes, args):
    return lambda: WORKLOADS[name][0](*args)


def compile_loops(folder):
    library = Path(folder) / "loops.so"
    flags = "-O3 -march=native -mprefer-vector-width=512 -ffast-math -fopenmp -fPIC -c".split()
    subprocess.run(["cc", *flags, Path(__file__).with_name("loops.c"), "-o", f"{library}.o"], check=True)
    subprocess.run(["cc", "-shared", "-fopenmp", f"{library}.o", "-o", library, "-lm"], check=True)
    ctypes.CDLL(str(library))  # A library that does not load counts as not built.


def c_call(library, name, sizes, args):
    out = np.empty(RESULT_LENGTHS[name](*sizes))
    function = getattr(library, name.replace("-", "_"))
    pointers = [ctypes.c_void_p(a.ctypes.data) for a in (*args, out) if isinstance(a, np.ndarray)]

    def call():
        function(*sizes, *pointers)
        return out

    return call


def measure(request, make_call):
    name, sizes = request["benchmark"], request["sizes"]
    forget_peak()
    baseline = peak_bytes()
    args = WORKLOADS[name][1](*sizes)
    call = make_call(name, sizes, args)
    forget_peak()
    result, first = timed(call)
    peak = peak_bytes() - baseline
    fingerprints = [fingerprint(result)]
    times = []
    while len(times) < 3 or (sum(times) < request["budgetMs"] and len(times) < 1000):
        result, ms = timed(call)
        times.append(ms)
    return {
        "firstMs": first,
        "steadyMs": statistics.median(times),
        "peakBytes": peak,
        "fingerprints": [*fingerprints, fingerprint(result)],
    }


def main(mode=None, *args):
    if mode == "versions":
        print(f"NumPy {np.__version__} on Python {platform.python_version()}")
    elif mode == "build":
        compile_loops(args[0])
    elif mode == "numpy":
        print(json.dumps(measure(json.loads(args[0]), numpy_call)))
    elif mode == "exported":
        function = runpy.run_path(args[1])["exported"]
        print(json.dumps(measure(json.loads(args[0]), lambda _, __, inputs: lambda: function(*inputs))))
    elif mode == "c":
        library = ctypes.CDLL(str(Path(args[1]) / "loops.so"))
        print(json.dumps(measure(json.loads(args[0]), lambda *job: c_call(library, *job))))
    else:
        raise SystemExit(__doc__)


if __name__ == "__main__":
    main(*sys.argv[1:])
