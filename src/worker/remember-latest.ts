/** The user works in one document at a time, so it is enough to keep what was derived from the latest text. */
export function rememberLatest<T>(derive: (text: string) => T): (text: string) => T {
  let latest: { text: string; value: T } | undefined;
  return (text) => {
    // Keeping the very string that was asked about makes the next comparison a matter of identity.
    latest = { text, value: latest?.text === text ? latest.value : derive(text) };
    return latest.value;
  };
}
