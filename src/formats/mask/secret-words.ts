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
];

/** A word this short hides inside harmless ones, as `ssn` does in `className`, so it has to stand by itself. */
const SHORT = 4;

function wordsOf(name: string): string[] {
  return name
    .replace(/(\p{Ll})(?=\p{Lu})|(\p{Lu})(?=\p{Lu}\p{Ll})|(\p{L})(?=\p{N})/gu, '$& ')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u);
}

/** Tells whether a key has one of the words in it, whatever its case and separators. */
export function secretNameTest(secretWords: readonly string[]): (name: unknown) => boolean {
  const wanted = secretWords.map((word) => wordsOf(word).join('')).filter(Boolean);
  // Scripts such as Chinese put nothing between their words.
  const isShort = (word: string): boolean => word.length <= SHORT && /^[a-z\d]+$/.test(word);
  const [short, long] = [wanted.filter(isShort), wanted.filter((word) => !isShort(word))];
  const known = new Map<string, boolean>();
  return (name) => {
    if (typeof name !== 'string') return false;
    let isSecret = known.get(name);
    if (isSecret === undefined) {
      const words = wordsOf(name);
      const joined = words.join('');
      isSecret = long.some((word) => joined.includes(word)) || short.some((word) => words.includes(word));
      known.set(name, isSecret);
    }
    return isSecret;
  };
}

/** Reads a list as it is typed: separated by commas, semicolons or lines. */
export function parseSecretWords(text: string): string[] {
  return [...new Set(text.split(/[,;\n，、]/).map((word) => word.trim()))].filter(Boolean);
}
