// The part of the package that we use. It ships no types.
declare module 'web-push' {
  export function getVapidHeaders(
    audience: string,
    subject: string,
    publicKey: string,
    privateKey: string,
    contentEncoding: 'aes128gcm',
  ): { Authorization: string };

  export function encrypt(
    p256dh: string,
    auth: string,
    payload: string,
    contentEncoding: 'aes128gcm',
  ): { cipherText: Buffer };
}
