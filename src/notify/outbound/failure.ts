/** Why a message did not arrive, in words fit for its owner. */
export class DeliveryError extends Error {
  override readonly name = 'DeliveryError';
  readonly status: number | null;
  /** How long the receiver asked to be left alone. */
  readonly retryAfterMs: number;

  constructor(message: string, { status = null as number | null, retryAfterMs = 0 } = {}) {
    super(message);
    this.status = status;
    this.retryAfterMs = retryAfterMs;
  }
}
