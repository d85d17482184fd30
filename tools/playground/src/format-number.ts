/** A whole number in full, and any other to `digits` significant digits. */
export function formatNumber(value: number, digits = 4): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(digits)));
}
