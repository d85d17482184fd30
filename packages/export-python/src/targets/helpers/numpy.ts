import type { Helpers } from "../dialect.js";
import { definitions } from "./definitions.js";
import { searches } from "./extremes.js";
import { HOST_HELPERS } from "./host.js";

/** Those on elements take Dask arrays too. They end in a cast where NumPy 1 would widen a scalar. */
export const NUMPY_HELPERS: Helpers = {
  ...HOST_HELPERS,
  ...definitions(`
def _argument(value, name, dtype, ndim):
    """An argument as an array of this dtype. Only a float may be rounded."""
    given = np.asarray(value)
    wanted = np.dtype(dtype)
    if given.ndim != ndim:
        raise TypeError(f"{name} must be {ndim}-D, but has the shape {given.shape}")
    if given.size and given.dtype.kind not in ("b" if wanted.kind == "b" else "iuf"):
        raise TypeError(f"{name} must hold {wanted}, but holds {given.dtype}")
    _addressable(max((given.size, *given.shape)))
    array = given.astype(wanted, copy=False)
    if wanted.kind == "i" and array is not given and (array != given).any():
        raise ValueError(f"{name} holds a fraction or a number outside the range of {wanted}")
    return array


def _pad(x, before, after, axis):
    """Repeats the first and the last element of an axis. An empty axis gets zeros."""
    if before == after == 0:
        return x
    if x.shape[axis] == 0:
        return np.zeros((*x.shape[:axis], before + after, *x.shape[axis + 1 :]), x.dtype)
    rest = (slice(None),) * axis
    first, last = x[(*rest, slice(1))], x[(*rest, slice(-1, None))]
    return np.concatenate([first.repeat(before, axis), x, last.repeat(after, axis)], axis)

${searches("np", "astype")}

def _sign(x):
    """As np.sign, but keeps -0."""
    return np.where(x == 0, x, np.sign(x))


def _round(x):
    """Rounds halves up, where np.round rounds them to even."""
    below = np.floor(x)
    return np.where(x - below >= 0.5, np.ceil(x), below)


def _power(x, y):
    """As np.power, with the special cases of JavaScript."""
    # For y = 0.5 NumPy may take a square root, which differs at -0 and -inf.
    base = np.where((y == 0.5) & ((x == 0) | np.isinf(x)), abs(x), x)
    return np.where((abs(x) == 1) & ~np.isfinite(y), x.dtype.type(nan), np.power(base, y))


def _integer_power(x, y):
    """A negative exponent truncates, and so gives 0 unless x is 1 or -1."""
    power = np.power(x, np.where(y < 0, y & y.dtype.type(1), y))
    return np.where((y >= 0) | (abs(x) == 1), power, x.dtype.type(0))


def _floor_divide(x, y):
    """As x // y in 64 bits, but an infinite x gives x / y."""
    dtype, x, y = x.dtype, x.astype(np.float64), y.astype(np.float64)
    rest = np.fmod(x, y)
    quotient = _round((x - rest) / y) - ((rest != 0) & ((rest < 0) != (y < 0)))
    return np.where(np.isnan(rest), x / y, np.copysign(quotient, x / y)).astype(dtype)


def _shift_unsigned(x, count):
    """Shifts right, filling with zeros."""
    unsigned = f"u{x.dtype.itemsize}"
    count = count & (8 * x.dtype.itemsize - 1)
    return (x.astype(unsigned) >> count.astype(unsigned)).astype(x.dtype)


def _saturate(x, dtype):
    """Truncates floats to the nearest integers in range. NaN gives 0."""
    least, greatest = dtype(np.iinfo(dtype).min), dtype(np.iinfo(dtype).max)
    limit = -float(least)
    inside = np.where(abs(x) < limit, x, 0).astype(dtype)
    return np.where(x >= limit, greatest, np.where(x <= -limit, least, inside))
`),
};
