import { TickoffError } from '../../../domain/errors.ts';
import { SSO_PROBLEMS, type SsoProblem } from '../../../domain/sso-problems.ts';

export class SsoRefusal extends TickoffError {
  constructor(
    readonly problem: SsoProblem,
    /** For the log, where an administrator can see what to mend or whom to link. */
    readonly detail = '',
  ) {
    super(problem === 'unreachable' ? 'server_unreachable' : 'forbidden', SSO_PROBLEMS[problem], {
      cause: detail,
    });
  }
}
