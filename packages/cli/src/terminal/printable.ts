/** Control characters, line separators, and the marks that reorder the text around them. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it finds, and a Unicode property is slower
const UNPRINTABLE = /[\0-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

/** Users' text on one line, with nothing that a terminal would obey. The escapes are JSON's, so JSON stays valid. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
