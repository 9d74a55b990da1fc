// The provider is the administrator's choice and no user's, so requests to it do not pass the guard.
import * as oidc from 'openid-client';
import { codeOf, messageOf } from '../../../domain/errors.ts';
import { SsoRefusal } from './refusal.ts';
import type { SsoSettings } from './settings.ts';

const TIMEOUT_SECONDS = 10;
const REDISCOVER_MS = 3_600_000;

/** What ties the provider's answer to the browser that asked. */
export interface Challenge {
  state: string;
  nonce: string;
  verifier: string;
}

/** Who the provider says has come. Only `subject` identifies them. */
export interface Claims {
  subject: string;
  email: unknown;
  emailVerified: unknown;
  name: unknown;
}

/** The library's own messages are general: the reason is in what it wraps. */
function reasonOf(error: unknown): string {
  if (error instanceof oidc.ResponseBodyError || error instanceof oidc.AuthorizationResponseError)
    return [error.error, error.error_description].filter(Boolean).join(': ');
  if (error instanceof oidc.WWWAuthenticateChallengeError)
    return `the answer was ${error.status}. Check OIDC_CLIENT_ID and OIDC_CLIENT_SECRET`;
  const cause = error instanceof Error ? error.cause : undefined;
  if (cause instanceof Response) return `the answer was ${cause.status}, and no such document`;
  return cause instanceof Error ? reasonOf(cause) : messageOf(error) || codeOf(error);
}

/** Basic is the standard's default, and what providers register a client with unless told otherwise. */
function clientAuthentication(secret: string | undefined): oidc.ClientAuth {
  if (secret === undefined) return oidc.None();
  return (server, ...request) => {
    const methods = server.token_endpoint_auth_methods_supported;
    const takesBasic = methods?.includes('client_secret_basic') ?? true;
    (takesBasic ? oidc.ClientSecretBasic : oidc.ClientSecretPost)(secret)(server, ...request);
  };
}

async function discover(settings: SsoSettings): Promise<oidc.Configuration> {
  const issuer = new URL(settings.issuer);
  const configuration = await oidc.discovery(
    issuer,
    settings.clientId,
    undefined,
    clientAuthentication(settings.clientSecret),
    {
      timeout: TIMEOUT_SECONDS,
      // eslint-disable-next-line @typescript-eslint/no-deprecated -- the settings take http: on loopback only
      execute: issuer.protocol === 'http:' ? [oidc.allowInsecureRequests] : [],
    },
  );
  // A provider that signs with the client's secret publishes no keys. TLS alone vouches for it.
  const algorithms = configuration.serverMetadata().id_token_signing_alg_values_supported;
  if (algorithms?.some((name) => !name.startsWith('HS')) ?? true)
    oidc.enableNonRepudiationChecks(configuration);
  return configuration;
}

function discoveryProblem({ issuer }: SsoSettings, error: unknown): string {
  const { body } = (error as { cause?: { body?: { issuer?: unknown } } }).cause ?? {};
  if (typeof body?.issuer === 'string')
    return `The provider calls itself ${body.issuer}, not ${issuer}. Set OIDC_ISSUER to exactly that`;
  const address = `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`;
  return `${address} could not be read: ${reasonOf(error)}. Check OIDC_ISSUER, and that this machine can reach it`;
}

/** Null if the provider's discovery document is fit for use, and else what to mend. */
export async function checkProvider(settings: SsoSettings): Promise<string | null> {
  try {
    const metadata = (await discover(settings)).serverMetadata();
    if (!metadata.authorization_endpoint || !metadata.token_endpoint)
      return 'The provider names no authorization or token endpoint. Check OIDC_ISSUER';
    if (metadata.response_types_supported?.includes('code') === false)
      return 'The provider does not offer the authorization code flow. Turn it on there';
    if (metadata.code_challenge_methods_supported?.includes('S256') === false)
      return 'The provider does not offer PKCE with S256. Turn it on there';
    return null;
  } catch (error) {
    return discoveryProblem(settings, error);
  }
}

/** Asks the provider nothing until someone signs in, so that the server runs without it. */
export class Provider {
  private discovered: { configuration: Promise<oidc.Configuration>; until: number } | undefined;

  constructor(private readonly settings: SsoSettings) {}

  async begin(callbackUrl: string): Promise<{ url: string; challenge: Challenge }> {
    const challenge = {
      state: oidc.randomState(),
      nonce: oidc.randomNonce(),
      verifier: oidc.randomPKCECodeVerifier(),
    };
    const url = oidc.buildAuthorizationUrl(await this.configuration(), {
      redirect_uri: callbackUrl,
      scope: 'openid email profile',
      state: challenge.state,
      nonce: challenge.nonce,
      code_challenge: await oidc.calculatePKCECodeChallenge(challenge.verifier),
      code_challenge_method: 'S256',
    });
    return { url: url.href, challenge };
  }

  /** `answer` is the callback's address with the provider's query. */
  async finish(answer: URL, { state, nonce, verifier }: Challenge): Promise<Claims> {
    const configuration = await this.configuration();
    try {
      const tokens = await oidc.authorizationCodeGrant(configuration, answer, {
        expectedState: state,
        expectedNonce: nonce,
        pkceCodeVerifier: verifier,
      });
      const idToken = tokens.claims();
      // The library lets Microsoft's shared addresses stand for any tenant.
      if (idToken === undefined || URL.parse(idToken.iss)?.href !== this.settings.issuer)
        throw new Error('the ID token is not from OIDC_ISSUER');
      const about =
        idToken.email === undefined && configuration.serverMetadata().userinfo_endpoint
          ? await oidc.fetchUserInfo(configuration, tokens.access_token, idToken.sub)
          : idToken;
      return {
        subject: idToken.sub,
        email: about.email,
        emailVerified: about.email_verified,
        name: about.name ?? idToken.name,
      };
    } catch (error) {
      const isDeclined =
        error instanceof oidc.AuthorizationResponseError && error.error === 'access_denied';
      throw new SsoRefusal(isDeclined ? 'declined' : 'failed', reasonOf(error));
    }
  }

  private async configuration(): Promise<oidc.Configuration> {
    const now = performance.now();
    if (this.discovered === undefined || this.discovered.until <= now)
      this.discovered = { configuration: discover(this.settings), until: now + REDISCOVER_MS };
    try {
      return await this.discovered.configuration;
    } catch (error) {
      this.discovered = undefined;
      throw new SsoRefusal('unreachable', discoveryProblem(this.settings, error));
    }
  }
}
