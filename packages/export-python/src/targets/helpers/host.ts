import { LIMITS } from "@ein/core";
import type { Helpers } from "../dialect.js";
import { definitions } from "./definitions.js";

/** The helpers that need no library: errors, and 32-bit arithmetic on Python's integers. */
export const HOST_HELPERS: Helpers = definitions(`
class ShapeError(ValueError):
    """Sizes disagree or are out of range. \`code\` is the code of the same error in Ein."""

    def __init__(self, message, code=None):
        super().__init__(message)
        self.code = code


def _check_equal(size, other, message):
    if size != other:
        raise ShapeError(message.format(size, other), "size-mismatch")


def _check_size(size, message):
    if size < 0:
        raise ShapeError(message.format(size), "negative-size")


def _check_not_empty(size, message):
    if size < 1:
        raise ShapeError(message.format(size), "empty-range")


def _addressable(count):
    """A number of elements, which 32-bit indices must be able to reach."""
    if count > ${LIMITS.elements}:
        raise OverflowError(
            f"{count} elements are past the limit of ${LIMITS.elements}\\nCompute the result in parts."
        )
    return count


def _wrap(n):
    """A Python integer, wrapped to 32 bits."""
    return (n + 2**31) % 2**32 - 2**31


def _int_divide(n, d):
    return _wrap(n // d) if d else 0


def _int_mod(n, d):
    return n % d if d else 0


def _int_rem(n, d):
    """The remainder with the sign of n."""
    return _int_mod(n, -abs(d) if n < 0 else abs(d))


def _int_power(n, exponent):
    """A negative exponent truncates, and so gives 0 unless n is 1 or -1."""
    return _wrap(pow(n, abs(exponent), 2**32)) if exponent >= 0 or abs(n) == 1 else 0
`);
