/** Evenly spaced colours from dark to light, as red, green and blue. */
export const COLOUR_SCALE: readonly (readonly number[])[] = [
  [10, 8, 34],
  [62, 22, 114],
  [146, 42, 122],
  [224, 82, 88],
  [250, 162, 76],
  [253, 246, 190],
];

/** One channel of the colour at `fraction`, from 0 to 1, of the way along the scale. */
export function channelAt(fraction: number, channel: number): number {
  const position = fraction * (COLOUR_SCALE.length - 1);
  const below = Math.min(Math.floor(position), COLOUR_SCALE.length - 2);
  const [from, to] = [COLOUR_SCALE[below][channel], COLOUR_SCALE[below + 1][channel]];
  return from + (to - from) * (position - below);
}
