/** `_min` and `_max`, for a library whose own refuse an empty axis. */
export function extremes(module: string, isFloat: string, prefix: string): string {
  const extreme = (name: string, infinity: string, bound: string): string => `
def _${name}(x, axis):
    """The ${name}imum along an axis, which may be empty."""
    if x.shape[axis] == 0:
        identity = ${infinity} if ${isFloat} else ${module}.iinfo(x.dtype).${bound}
        return ${module}.full_like(x.sum(axis), identity, dtype=x.dtype)
    return x.${prefix}${name}(axis)
`;
  return `${extreme("min", "inf", "max")}\n${extreme("max", "-inf", "min")}`;
}
