import { SIGN_IN_ACTIONS, type SignInApi } from '../domain/catalogue/sign-in.ts';
import type { TickoffClient } from './client.ts';

/** The further ways of signing in. It stands apart so that the web app loads it only when needed. */
export function signInApi(client: TickoffClient): SignInApi {
  return (name, input) => client.act(SIGN_IN_ACTIONS[name], input);
}
