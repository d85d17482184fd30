import { channelAt } from "../colour-scale.js";
import { extent } from "../extent.js";
import type { Picture } from "../protocol.js";
import { type Grid, gridOf, type Numbers } from "./numbers.js";
import { show } from "./show.js";

/** A browser leaves a larger canvas blank. */
const LONGEST_SIDE = 16_384;

type Painting = Pick<Picture, "pixels" | "range">;

/** Elements that are not finite are left transparent. */
function fromMatrix({ shape: [height, width], values }: Grid): Painting {
  const pixels = new ImageData(width, height);
  const [low, high] = extent(values);
  const { data } = pixels;
  values.forEach((value, at) => {
    if (!Number.isFinite(value)) return;
    const fraction = (value - low) / (high - low) || 0;
    for (let c = 0; c < 3; c++) data[4 * at + c] = channelAt(fraction, c);
    data[4 * at + 3] = 255;
  });
  return { pixels, range: [low, high] };
}

function fromChannels({ shape: [height, width, channels], values }: Grid): Painting {
  const pixels = new ImageData(width, height);
  const data = pixels.data.fill(255);
  for (let at = 0; at < width * height; at++) {
    for (let c = 0; c < channels; c++) data[4 * at + c] = values[channels * at + c];
  }
  return { pixels };
}

function paint(data: Numbers): Painting {
  const grid = gridOf(data, "the picture", [2, 3]);
  const [height, width, channels] = grid.shape;
  if (height * width === 0 || ![undefined, 3, 4].includes(channels)) {
    throw new TypeError(
      `the picture has the shape [${grid.shape.join(", ")}]\n` +
        "Pass at least one pixel, as [height, width], [height, width, 3] or [height, width, 4].",
    );
  }
  if (Math.max(height, width) > LONGEST_SIDE) {
    throw new RangeError(
      `the picture is ${height} × ${width}\nPass at most ${LONGEST_SIDE} pixels a side.`,
    );
  }
  return channels ? fromChannels(grid) : fromMatrix(grid);
}

/** Shows a matrix on a colour scale, or `[height, width, 3 or 4]` as RGB(A) from 0 to 255. */
export function picture(data: Numbers | ImageData, title = ""): void {
  const painting = data instanceof ImageData ? { pixels: data } : paint(data);
  show({ kind: "picture", title: String(title), ...painting });
}
