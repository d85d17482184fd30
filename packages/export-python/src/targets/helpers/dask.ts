import type { Helpers } from "../dialect.js";
import { definitions } from "./definitions.js";
import { extremes } from "./extremes.js";
import { NUMPY_HELPERS } from "./numpy.js";

/** What runs on a worker is a nested function, which travels by value: workers need no module. */
export const DASK_HELPERS: Helpers = {
  ...NUMPY_HELPERS,
  ...definitions(`
def _lazy_argument(value, name, dtype, ndim):
    """An argument as a Dask array of this dtype. Nothing is computed."""
    if not isinstance(value, da.Array):
        return _from_numpy(_argument(value, name, dtype, ndim), "auto")
    wanted = np.dtype(dtype)
    if value.ndim != ndim:
        raise TypeError(f"{name} must be {ndim}-D, but has the shape {value.shape}")
    if np.isnan(value.size):
        raise ValueError(f"{name} has an unknown shape: call compute_chunk_sizes() on it")
    is_exact = np.can_cast(value.dtype, wanted) and (value.dtype == bool) == (wanted == bool)
    if not is_exact and not (wanted.kind == "f" and value.dtype.kind in "iuf"):
        raise TypeError(f"{name} must hold {wanted}, but holds {value.dtype}: use astype")
    _addressable(max(value.shape, default=0))
    return value.astype(wanted)


def _from_numpy(array, chunks):
    return da.from_array(array, chunks=chunks if array.size else -1)


def _full(shape, value, dtype, chunks=-1):
    return da.full(shape, value, dtype=dtype, chunks=-1 if 0 in shape else chunks)


def _arange(count, chunks):
    return da.arange(count, dtype=np.int32, chunks=chunks) if count else _full((0,), 0, np.int32)


def _reshape(x, shape):
    """Dask can only merge axes or split them, and neither where one is empty."""
    if 0 in shape:
        return _full(shape, 0, x.dtype)
    try:
        return x.reshape(shape)
    except NotImplementedError:
        return x.reshape(-1).reshape(shape)


def _pad(x, before, after, axis):
    """Repeats the first and the last element of an axis. An empty axis gets zeros."""
    if before == after == 0:
        return x
    outer, inner = x.shape[:axis], x.shape[axis + 1 :]
    if x.size == 0:
        return _full((*outer, before + x.shape[axis] + after, *inner), 0, x.dtype)
    rest = (slice(None),) * axis
    first = da.broadcast_to(x[(*rest, slice(1))], (*outer, before, *inner))
    last = da.broadcast_to(x[(*rest, slice(-1, None))], (*outer, after, *inner))
    return da.concatenate([part for part in (first, x, last) if part.size], axis)


def _window(x, start, count, axis):
    """A slice in chunks of the old length, so that shifted slices line up with one another."""
    part = x[(*(slice(None),) * axis, slice(start, start + count))]
    return part.rechunk({axis: x.chunksize[axis]}) if part.size else part


def _take(x, indices, axis):
    """As np.take. Each chunk of x gives up only the elements that are asked for."""
    shape = (*x.shape[:axis], *indices.shape, *x.shape[axis + 1 :])
    if 0 in shape:
        return _full(shape, 0, x.dtype)
    return _reshape(x[(*(slice(None),) * axis, _reshape(indices, (indices.size,)))], shape)

${extremes("np", 'x.dtype.kind == "f"', "")}

def _scatter_add(x, indices, values):
    """Adds values[k] to x[indices[k]], for one pair of chunks at a time."""

    def share(rows, indices, values):
        total = np.zeros((1, len(rows), *values.shape[1:]), values.dtype)
        inside = (indices >= rows[0]) & (indices <= rows[-1])
        np.add.at(total[0], indices[inside] - rows[0], values[inside])
        return total

    if values.size == 0:
        return x
    rows = da.arange(len(x), chunks=(x.chunks[0],))
    inner = tuple(range(2, x.ndim + 1))
    operands = (rows, (1,), indices, (0,), values, (0, *inner))
    meta = np.empty((0,) * (x.ndim + 1), x.dtype)
    shares = da.blockwise(share, (0, 1, *inner), *operands, adjust_chunks={0: 1}, meta=meta)
    return x + shares.sum(axis=0, dtype=x.dtype)


def _scatter_set(x, indices, values):
    """Puts values[k] in place of x[indices[k]]. The indices differ."""
    if values.size == 0:
        return x
    numbers = da.arange(1, len(indices) + 1, chunks=indices.chunks)
    sources = _scatter_add(_full(x.shape[:1], 0, numbers.dtype, x.chunks[:1]), indices, numbers)
    is_set = (sources > 0)[(slice(None), *(None,) * (x.ndim - 1))]
    return da.where(is_set, _take(values, da.maximum(sources - 1, 0), axis=0), x)


def _argsort(x):
    """Along the last axis, which has to fit in one chunk."""
    if x.size == 0:
        return x.astype(np.int32)
    rows = x.rechunk({x.ndim - 1: -1})
    return rows.map_blocks(np.argsort, kind="stable", dtype=np.intp).astype(np.int32)
`),
};
