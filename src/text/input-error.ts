/** Input that cannot be used. Its message is for the user, and names the cause and the place. */
export class InputError extends Error {
  override name = 'InputError';
}
