/** Lets the page paint and take input before what follows. Where the browser has no scheduler, it goes on at once. */
export async function nextTask(): Promise<void> {
  if (typeof scheduler !== 'undefined') await scheduler.postTask(() => {});
}
