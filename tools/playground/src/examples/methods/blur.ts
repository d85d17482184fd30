import type { Float, Int, Mat, Vec } from "@ein/frontend";
import { array, jit, sum } from "@ein/frontend";
import { image, picture } from "@ein/playground";

// A Gaussian blur, along the rows and then down the columns. The range
// of k follows from the weights that it indexes.
const blur = jit((pixels: Vec<Mat<Int>>, w: Vec<Float>) => {
  const r = w.size().shr(1);
  const [height, width] = [pixels.size(0), pixels.size(1)];
  const across = array(
    (y, x, c) =>
      sum((k) => w.get(k).mul(pixels.get(y, x.add(k).sub(r), c).float())),
    [height, width, 4],
  );
  return array(
    (y, x, c) => sum((k) => w.get(k).mul(across.get(y.add(k).sub(r), x, c))),
    [height, width, 4],
  );
});

const radius = 12;
const bell = Array.from({ length: 2 * radius + 1 }, (_, k) =>
  Math.exp(-3 * ((k - radius) / radius) ** 2),
);
const total = bell.reduce((a, b) => a + b);
const weights = bell.map((weight) => weight / total);

// image() is the picture that you drop on the page.
picture(blur(image(), weights), "Blurred");
picture(image(), "Original");
