/** Draws the pages of one file. */
export interface PagePainter {
  /** Fills the canvas with the page of that number, from 1. */
  paint(page: number, canvas: HTMLCanvasElement, signal: AbortSignal): Promise<void>;
  close(): void;
}

/**
 * Pages that are a picture each. One is decoded only while it is drawn, as a photo takes 50 MB. The browser turns it
 * as its EXIF data says, which is how its words were placed.
 */
export function picturePainter(pictureOf: (page: number) => Blob | Promise<ImageData>): PagePainter {
  return {
    async paint(page, canvas) {
      const bitmap = await createImageBitmap(await pictureOf(page));
      const context = canvas.getContext('2d')!;
      context.imageSmoothingQuality = 'high';
      context.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
      bitmap.close();
    },
    close() {},
  };
}
