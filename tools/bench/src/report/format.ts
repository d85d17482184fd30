/** Three significant digits, but every digit of a whole part. */
export function figure(value: number): string {
  return Math.abs(value) >= 99.95 ? value.toFixed(0) : value.toPrecision(3);
}

/** A ratio. */
export const times = (ratio: number): string => `${figure(ratio)}×`;

/** A time, in the unit that suits it. */
export const duration = (ms: number): string =>
  ms < 0.1 ? `${figure(ms * 1000)} µs` : `${figure(ms)} ms`;

/** A count of bytes in whole megabytes, of a million bytes. */
export const megabytes = (bytes: number): string => String(Math.round(bytes / 1e6));

/** A share of a whole. */
export const percent = (share: number): string => `${Math.round(share * 100)}%`;
