/** The OpenID Connect provider, as the settings name it. */
export interface SsoSettings {
  issuer: string;
  clientId: string;
  /** A public client has none. */
  clientSecret: string | undefined;
  /** What people call it. */
  name: string;
  /** Whether someone whom only the provider knows gets an account. */
  signUp: boolean;
}

export const CALLBACK_PATH = '/api/auth/oidc/callback';
