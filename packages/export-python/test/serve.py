"""Runs exported modules for the tests, one request to a line of JSON.

    python3 serve.py TARGET REQUESTS REPLIES

Every call also checks that nothing warns, that the inputs are unchanged, and that each result is
writable and shares no memory with an input or another result.
"""

import base64
import json
import sys
import traceback
import warnings

# Opened before the imports, so that the tests see the end of the file if one of those fails.
target, requests, replies = sys.argv[1], open(sys.argv[2]), open(sys.argv[3], "w")

import numpy as np

DTYPES = {"f64": "float64", "f32": "float32", "i32": "int32", "i64": "int64", "bool": "bool"}
NAMES = {long: short for short, long in DTYPES.items()}

if target == "torch":
    import torch

    torch.set_num_threads(1)
    to_library = torch.from_numpy

    def to_numpy(results):
        return [result.numpy() for result in results]

elif target == "dask":
    import dask
    import dask.array as da

    dask.config.set(scheduler="synchronous")

    def to_library(array):
        return da.from_array(array, chunks=tuple(n // 2 + 1 for n in array.shape))

    def to_numpy(results):
        with np.errstate(all="ignore"):
            arrays = [np.array(array) for array in dask.compute(*results)]
        for lazy, array in zip(results, arrays):
            assert (lazy.dtype, lazy.shape) == (array.dtype, array.shape), (lazy, array)
        return arrays

else:

    def to_library(array):
        return array

    def to_numpy(results):
        return [np.asarray(result) for result in results]


def decode(value):
    data = bytearray(base64.b64decode(value["data"]))
    return np.frombuffer(data, DTYPES[value["dtype"]]).reshape(value["shape"])


def encode(array):
    data = base64.b64encode(array.tobytes()).decode()
    return {"dtype": NAMES[array.dtype.name], "shape": array.shape, "data": data}


def call(module, inputs, count):
    arrays = [decode(value) for value in inputs]
    returned = module["f"](*(to_library(x) if x.ndim else x.item() for x in arrays))
    results = to_numpy([returned] if count == 1 else returned)
    assert [encode(x)["data"] for x in arrays] == [x["data"] for x in inputs], "an input changed"
    for at, result in enumerate(results):
        assert result.flags.writeable, f"result {at} is read-only"
        repeats = any(step == 0 and size > 1 for step, size in zip(result.strides, result.shape))
        assert not (repeats and result.size), f"result {at} repeats its memory"
        for other in arrays + results[:at]:
            assert not np.shares_memory(result, other), f"result {at} is shared"
    return [encode(result) for result in results]


def answer(request):
    module = {"__name__": "exported"}
    try:
        exec(request["source"], module)
        if "script" not in request:
            return {"value": call(module, request["inputs"], request["count"])}
        scope = {**module, "np": np}
        exec(request["script"], scope)
        return {"value": scope["answer"]}
    except module.get("ShapeError", ()) as error:
        return {"code": error.code, "message": str(error)}
    except Exception:
        return {"failure": traceback.format_exc()}


warnings.simplefilter("error")
if target == "dask":
    # It warns of slow graphs, and its own calls of NumPy are out of a module's reach.
    warnings.simplefilter("ignore", da.PerformanceWarning)
    warnings.simplefilter("ignore", DeprecationWarning)
for line in requests:
    print(json.dumps(answer(json.loads(line))), file=replies, flush=True)
requests.close()
replies.close()
