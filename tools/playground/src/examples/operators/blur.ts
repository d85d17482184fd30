import { image, picture } from "@ein/playground";
import { array, jit, type Mat, sum, type Vec } from "@ein/syntax";

// A Gaussian blur, along the rows and then down the columns. The range
// of k follows from the weights that it indexes.
const blur = jit((pixels: Vec<Mat>, w: Vec) => {
  "use ein";
  const r = w.length >> 1;
  const [height, width] = [pixels.length, pixels[0].length];
  const across = array(
    (y, x, c) => sum((k) => w[k] * pixels[y][x + k - r][c]),
    [height, width, 4],
  );
  return array(
    (y, x, c) => sum((k) => w[k] * across[y + k - r][x][c]),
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
