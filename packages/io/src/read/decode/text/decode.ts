import type { Diagnostic } from '@lotwise/core';
import { refusal, warning } from '../../diagnostics.js';
import { unicodeText, wideEncoding } from './unicode.js';

const SAMPLE = 2 ** 20;

interface Decoded {
  text: string;
  /** The code page, where the bytes are not Unicode and it had to be inferred. */
  inferred?: string;
}

export const codePageWarning = (inferred: string): Diagnostic =>
  warning('inferred-encoding', '', `the text is not Unicode, and was read as ${inferred}`, [
    { option: 'encoding', purpose: 'if names look wrong' },
  ]);

/** `encoding` applies only to bytes that are not Unicode. */
export async function decode(bytes: Uint8Array, encoding?: string): Promise<Decoded> {
  const text = unicodeText(bytes);
  if (text !== undefined) return { text };
  if (wideEncoding(bytes)) throw refusal('unreadable-file', '', 'the UTF-16 text is damaged or cut short');
  const lenient = new TextDecoder().decode(bytes.subarray(0, SAMPLE));
  const strays = lenient.split('\ufffd').length - 1;
  if (!encoding && (lenient.match(/\P{ASCII}/gu)?.length ?? 0) > 3 * strays) {
    return { text: new TextDecoder().decode(bytes), inferred: 'UTF-8 with some damaged characters' };
  }
  const { decodeAs, inferCodePage } = await import('./code-page.js');
  if (encoding) return { text: decodeAs(bytes, encoding) };
  const inferred = await inferCodePage(bytes);
  return { text: decodeAs(bytes, inferred), inferred };
}
