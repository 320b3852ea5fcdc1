/** A reason to stop that the user should read, without a JavaScript trace. */
export class ProveFailure extends Error {
  constructor(
    message: string,
    readonly status = 255,
  ) {
    super(message);
  }
}
