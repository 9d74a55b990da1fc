/** Every refusal that Tickoff makes, with the HTTP status that it travels under. */
export const ERROR_STATUS = {
  invalid_input: 400,
  invalid_filter: 400,
  invalid_cursor: 400,
  unauthorized: 401,
  invalid_credentials: 401,
  code_required: 401,
  forbidden: 403,
  not_found: 404,
  todo_not_found: 404,
  list_not_found: 404,
  filter_not_found: 404,
  comment_not_found: 404,
  section_not_found: 404,
  user_not_found: 404,
  token_not_found: 404,
  attachment_not_found: 404,
  method_not_allowed: 405,
  request_timeout: 408,
  id_taken: 409,
  email_taken: 409,
  limit_reached: 409,
  nothing_to_undo: 409,
  undo_conflict: 409,
  cursor_expired: 410,
  precondition_failed: 412,
  too_large: 413,
  unsupported_media_type: 415,
  idempotency_key_reused: 422,
  rate_limited: 429,
  headers_too_large: 431,
  internal_error: 500,
  store_unavailable: 503,
  server_unreachable: 503,
} as const;

export type ErrorCode = keyof typeof ERROR_STATUS;

export interface Issue {
  field: string;
  cause: string;
  /** In a filter, the character at fault, counted from 1. */
  position?: number;
}

/** A failure whose message is fit to show to the person who caused it. */
export class TickoffError extends Error {
  override readonly name: string = 'TickoffError';
  readonly code: ErrorCode;
  readonly issues: Issue[];
  /** Seconds until it is worth trying again, where that is known. */
  readonly retryAfter: number | undefined;

  constructor(
    code: ErrorCode,
    message: string,
    options: { issues?: Issue[]; cause?: unknown; retryAfter?: number } = {},
  ) {
    super(message, { cause: options.cause });
    this.code = code;
    this.issues = options.issues ?? [];
    this.retryAfter = options.retryAfter;
  }

  get status(): number {
    return ERROR_STATUS[this.code];
  }
}

/**
 * `cause` continues a sentence that starts with the field: `invalid('title', 'is empty')`.
 * `subject` is what the message calls the field, where a person never saw its name.
 */
export function invalid(field: string, cause: string, subject = field): TickoffError {
  return new TickoffError('invalid_input', `${subject} ${cause}`, { issues: [{ field, cause }] });
}

export function invalidInput(issues: Issue[]): TickoffError {
  const message = issues.map(({ field, cause }) => `${field} ${cause}`).join('; ');
  return new TickoffError('invalid_input', message, { issues });
}

export function noSuchTodo(id: string): TickoffError {
  return new TickoffError('todo_not_found', `There is no todo ${id}`);
}

export function noSuchList(id: string): TickoffError {
  return new TickoffError('list_not_found', `There is no list ${id}`);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Such as `ENOENT`. Empty if it has none. */
export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}
