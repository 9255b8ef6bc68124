/** Draws the pages of one file. */
export interface PagePainter {
  /** Fills the canvas with the page of that number, from 1. */
  paint(page: number, canvas: HTMLCanvasElement, signal: AbortSignal): Promise<void>;
  close(): void;
}

/** The browser turns a photo as its EXIF data says, which is how its words were placed. */
export async function openPicture(file: Blob): Promise<PagePainter> {
  const bitmap = await createImageBitmap(file);
  return {
    async paint(_page, canvas) {
      const context = canvas.getContext('2d')!;
      context.imageSmoothingQuality = 'high';
      context.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
    },
    close: () => bitmap.close(),
  };
}
