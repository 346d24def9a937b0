/** The call cannot be carried out. The message names the cause, and is shown with no stack trace. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}
