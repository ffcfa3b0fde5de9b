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

/**
 * A quick test that is false only for a name whose words, joined, have none of these in them. An object may have a
 * million keys, and splitting each into words is slow.
 */
export function mayHaveOneOf(words: readonly string[], { atEnd = false } = {}): (name: string) => boolean {
  const anyWord = new RegExp(`(?:${words.join('|')})${atEnd ? '$' : ''}`);
  return (name) => /[^ -~]/.test(name) || anyWord.test(name.toLowerCase().replace(/[^a-z\d]+/g, ''));
}

/** Reads a list as it is typed: separated by commas, semicolons or lines. */
export function parseSecretWords(text: string): string[] {
  return [...new Set(text.split(/[,;\n，、]/).map((word) => word.trim()))].filter(Boolean);
}
