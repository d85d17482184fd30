/** What one unit of the significand is worth, for each exponent. Subnormals share the lowest. */
const UNITS: Float64Array = Float64Array.from(
  { length: 31 },
  (_, exponent) => 2 ** Math.max(exponent, 1) / 2 ** 25,
);

/** Widens IEEE 754 half-precision bit patterns, exactly. Node 20 has no `Float16Array`. */
export function widenFloat16(halves: Uint16Array): Float32Array {
  const floats = new Float32Array(halves.length);
  for (let at = 0; at < halves.length; at++) {
    const bits = halves[at];
    const exponent = (bits >> 10) & 0x1f;
    const fraction = bits & 0x3ff;
    let magnitude: number;
    if (exponent === 0x1f) magnitude = fraction === 0 ? Infinity : NaN;
    else magnitude = (exponent === 0 ? fraction : fraction + 0x400) * UNITS[exponent];
    floats[at] = bits & 0x8000 ? -magnitude : magnitude;
  }
  return floats;
}
