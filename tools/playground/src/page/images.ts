/** The pixels that `image()` gives a program. */

/** A larger image is scaled down, so that a photograph blurs in moments. */
const LONGEST_SIDE = 1280;

function paint(
  width: number,
  height: number,
  draw: (context: OffscreenCanvasRenderingContext2D) => void,
): ImageData {
  const context = new OffscreenCanvas(width, height).getContext("2d");
  if (!context) throw new Error("this browser cannot draw on a canvas");
  draw(context);
  return context.getImageData(0, 0, width, height);
}

/** An element reads SVG too, which `createImageBitmap` does not. */
function load(file: Blob): Promise<HTMLImageElement> {
  const image = new Image();
  return new Promise<HTMLImageElement>((resolve, reject) => {
    image.addEventListener("load", () => resolve(image));
    image.addEventListener("error", reject);
    image.src = URL.createObjectURL(file);
  }).finally(() => URL.revokeObjectURL(image.src));
}

/** Decodes an image file, or rejects. */
export async function readImage(file: Blob): Promise<ImageData> {
  const image = await load(file);
  const scale = Math.min(1, LONGEST_SIDE / Math.max(image.width, image.height));
  const [width, height] = [image.width, image.height].map((side) =>
    Math.max(1, Math.round(side * scale)),
  );
  return paint(width, height, (context) => {
    // Transparent pixels read as black, which a filter would smear into their neighbours.
    context.fillStyle = "white";
    context.fillRect(0, 0, width, height);
    context.imageSmoothingQuality = "high";
    context.drawImage(image, 0, 0, width, height);
  });
}

/** Rays and lettering, whose sharp edges show what a filter does. */
export function sampleImage(): ImageData {
  const [width, height, rays] = [640, 320, 36];
  return paint(width, height, (context) => {
    context.translate(width / 2, height / 2);
    for (let ray = 0; ray < rays; ray++) {
      context.fillStyle = ray % 2 ? "#17143a" : `hsl(${(360 * ray) / rays} 85% 60%)`;
      context.beginPath();
      context.moveTo(0, 0);
      context.arc(0, 0, width, (2 * Math.PI * ray) / rays, (2 * Math.PI * (ray + 1)) / rays);
      context.fill();
    }
    Object.assign(context, { font: "bold 150px sans-serif", textAlign: "center", lineWidth: 20 });
    Object.assign(context, { fillStyle: "white", strokeStyle: "#17143a", lineJoin: "round" });
    context.strokeText("Ein", 0, 55);
    context.fillText("Ein", 0, 55);
  });
}
