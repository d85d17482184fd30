import type { Helpers } from "../dialect.js";
import { definitions } from "./definitions.js";
import { extremes, searches } from "./extremes.js";
import { HOST_HELPERS } from "./host.js";

/** Each keeps the gradient of the operation that it stands for. */
export const TORCH_HELPERS: Helpers = {
  ...HOST_HELPERS,
  ...definitions(`
def _device_of(*values):
    """The device of the first tensor."""
    return next((x.device for x in values if isinstance(x, torch.Tensor)), None)


def _argument(value, name, dtype, ndim, device=None):
    """An argument as a tensor of this dtype. Only a float may be rounded."""
    given = torch.as_tensor(value, device=device)
    if given.is_floating_point() and not isinstance(value, torch.Tensor):
        given = torch.as_tensor(value, dtype=torch.float64, device=device)
    if given.ndim != ndim:
        raise TypeError(f"{name} must be {ndim}-D, but has the shape {tuple(given.shape)}")
    fits = not given.is_complex() and (given.dtype == torch.bool) == (dtype == torch.bool)
    if given.numel() and not fits:
        raise TypeError(f"{name} must hold {dtype}, but holds {given.dtype}")
    _addressable(max((given.numel(), *given.shape)))
    tensor = given.to(dtype)
    if not dtype.is_floating_point and tensor is not given and (tensor != given).any():
        raise ValueError(f"{name} holds a fraction or a number outside the range of {dtype}")
    return tensor


def _pad(x, before, after, axis):
    """Repeats the first and the last element of an axis. An empty axis gets zeros."""
    if before == after == 0:
        return x
    outer, inner = x.shape[:axis], x.shape[axis + 1 :]
    if x.shape[axis] == 0:
        return x.new_zeros(*outer, before + after, *inner)
    first = x.narrow(axis, 0, 1).expand(*outer, before, *inner)
    last = x.narrow(axis, -1, 1).expand(*outer, after, *inner)
    return torch.cat([first, x, last], axis)

${extremes("torch", "x.is_floating_point()", "a")}
${searches("torch", "to")}

def _sign(x):
    """As torch.sign, but keeps -0 and NaN."""
    return torch.where((x == 0) | x.isnan(), x.detach(), x.sign())


def _round(x):
    """Rounds halves up, where torch.round rounds them to even."""
    below = x.floor()
    return torch.where(x - below >= 0.5, x.ceil(), below)


def _log1p(x):
    """As torch.log1p, whose vector code overflows near the greatest float."""
    return torch.where(x > 1e30, x.clamp(min=1e30).log(), x.clamp(max=1e30).log1p())


def _power(x, y):
    """As torch.pow, with the special cases of JavaScript."""
    return torch.where((abs(x) == 1) & ~y.isfinite(), nan, torch.pow(x, y))


def _rem(x, y):
    """As torch.fmod, whose vector code gives NaN where x / y overflows."""
    step = 2.0 ** (900 if x.dtype == torch.float64 else 100)
    for coarse in (y * step * step, y * step):
        x = torch.where(abs(x) > abs(coarse), torch.fmod(x, coarse), x)
    return torch.fmod(x, y)


def _mod(x, y):
    """The remainder with the sign of y, even where it is zero."""
    rest = _rem(x, y)
    rest = torch.where((rest != 0) & ((rest < 0) != (y < 0)), rest + y, rest)
    return torch.where((rest == 0) & (rest.signbit() != (y < 0)), -rest, rest)


def _floor_divide(x, y):
    """As x // y in 64 bits, but an infinite x gives x / y."""
    dtype, x, y = x.dtype, x.detach().double(), y.detach().double()
    rest = _rem(x, y)
    quotient = _round((x - rest) / y) - ((rest != 0) & ((rest < 0) != (y < 0))).double()
    return torch.where(rest.isnan(), x / y, quotient.copysign(x / y)).to(dtype)


def _divisor(y):
    """Puts 1 in place of the divisors that can trap, 0 and -1."""
    return torch.where((y == 0) | (y == -1), 1, y)


def _integer_divide(x, y):
    """Rounds down. Division by zero gives 0."""
    quotient = torch.div(x, _divisor(y), rounding_mode="floor")
    return torch.where((y == 0) | (y == -1), x * y, quotient)


def _integer_mod(x, y):
    return torch.remainder(x, _divisor(y))


def _integer_rem(x, y):
    return torch.fmod(x, _divisor(y))


def _integer_power(x, y):
    """A negative exponent truncates, and so gives 0 unless x is 1 or -1."""
    return torch.where((y >= 0) | (abs(x) == 1), torch.pow(x, torch.where(y < 0, y & 1, y)), 0)


def _shift_unsigned(x, count):
    """Shifts right, filling with zeros."""
    info = torch.iinfo(x.dtype)
    count = count & (info.bits - 1)
    return torch.where(count == 0, x, ((x >> 1) & info.max) >> (count - 1).clamp(min=0))


def _saturate(x, dtype):
    """Truncates floats to the nearest integers in range. NaN gives 0."""
    info = torch.iinfo(dtype)
    limit = -float(info.min)
    inside = torch.where(abs(x) < limit, x, 0.0).to(dtype)
    return torch.where(x >= limit, info.max, torch.where(x <= -limit, info.min, inside))
`),
};
