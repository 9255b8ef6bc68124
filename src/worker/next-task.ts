/** Lets the page paint and take input before what follows. Where the browser has no scheduler, it goes on at once. */
export async function nextTask(): Promise<void> {
  if (typeof scheduler !== 'undefined') await scheduler.postTask(() => {});
}

/** Long work on the page gives way after so many milliseconds. */
export const SLICE_MS = 20;
