let current: ImageData;

/** Sets what `image` gives. The worker calls this before it runs a program. */
export function provideImage(pixels: ImageData): void {
  current = pixels;
}

/** The image that was dropped on the page, or a sample. Ein reads it as Ints `[height, width, 4]`. */
export function image(): ImageData {
  return current;
}
