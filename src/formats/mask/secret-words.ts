/** Default words that a list stored by version 0.1 cannot have been offered. */
export const CODE_WORDS: readonly string[] = [
  'pin',
  'pin code',
  'totp',
  'one time code',
  'verification code',
  'verify code',
  'security code',
  'auth code',
  'access code',
  'sms code',
  'mfa code',
  '2fa code',
  'two factor code',
  'recovery code',
  'backup code',
];

export const DEFAULT_SECRET_WORDS: readonly string[] = [
  'password',
  'passwd',
  'passphrase',
  'passcode',
  'pwd',
  'token',
  'jwt',
  'secret',
  'authorization',
  'credential',
  'cookie',
  'api key',
  'access key',
  'private key',
  'session id',
  'csrf',
  'otp',
  'card number',
  'credit card',
  'cvv',
  'cvc',
  'ssn',
  ...CODE_WORDS,
];

/** The words of a name in lower case, whatever its case and separators. */
export function wordsOf(name: string): string[] {
  return name
    .replace(/(\p{Ll})(?=\p{Lu})|(\p{Lu})(?=\p{Lu}\p{Ll})|(\p{L})(?=\p{N})/gu, '$& ')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);
}

/** Reads a list as it is typed: separated by commas, semicolons or lines. */
export function parseSecretWords(text: string): string[] {
  return [...new Set(text.split(/[,;\n，、]/).map((word) => word.trim()))].filter(Boolean);
}
