/** `_min` and `_max`, for a library whose own refuse an empty array. */
export function extremes(module: string, isFloat: string, prefix: string): string {
  const extreme = (name: string, infinity: string, bound: string): string => `
def _${name}(x, axis):
    """The ${name}imum along an axis, which may be empty."""
    if 0 in x.shape:
        identity = ${infinity} if ${isFloat} else ${module}.iinfo(x.dtype).${bound}
        return ${module}.full_like(x.sum(axis), identity, dtype=x.dtype)
    return x.${prefix}${name}(axis)
`;
  return `${extreme("min", "inf", "max")}\n${extreme("max", "-inf", "min")}`;
}

/** `_argmin` and `_argmax`. `cast` is the method that changes an array's dtype. */
export function searches(module: string, cast: string): string {
  const search = (name: string): string => `
def _${name}(x, axis):
    """As ${module}.${name}, in 32 bits. An empty axis gives 0."""
    return (x.sum(axis) if 0 in x.shape else x.${name}(axis)).${cast}(${module}.int32)
`;
  return `${search("argmin")}\n${search("argmax")}`;
}
