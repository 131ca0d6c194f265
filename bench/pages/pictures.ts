async function pixels(url: string) {
  const image = await createImageBitmap(await (await fetch(url)).blob());
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height).data;
}

/** The percent of pixels in which some channel differs by over a quarter of its range. */
export async function difference(a: string, b: string) {
  const [first, second] = await Promise.all([a, b].map(pixels));
  let differing = 0;
  for (let i = 0; i < first.length; i += 4)
    if ([0, 1, 2].some((c) => Math.abs(first[i + c] - second[i + c]) > 64)) differing++;
  return (100 * differing) / (first.length / 4);
}
