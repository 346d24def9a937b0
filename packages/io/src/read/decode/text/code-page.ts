import { refusal } from '../../diagnostics.js';
import { quote } from '../../words.js';

/** The upper half of the code page of Excel's "CSV (MS-DOS)", which `TextDecoder` lacks. */
const CP850 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
  '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0';

/** In order of preference, with the letters of the languages that each one serves. */
const LATIN_PAGES: [string, RegExp][] = [
  ['windows-1252', /[àáâãäåæçèéêëíîïñóôõöøùúûüßœ]/i],
  ['macintosh', /[àáâãäåæçèéêëíîïñóôõöøùúûüßœ]/i],
  ['cp850', /[àáâãäåæçèéêëíîïñóôõöøùúûüß]/i],
  ['windows-1250', /[áäąćčďéęěíłńňóöőřśšťúůüűýźżž]/i],
];
const SIGNS = /[€£°µ×–—’“”\u00a0]/;
const SAMPLE = 65_536;

export function decodeAs(bytes: Uint8Array, encoding: string): string {
  if (/^(cp|ibm)-?850$/i.test(encoding)) {
    const units = Uint16Array.from(bytes, (byte) => (byte < 0x80 ? byte : CP850.charCodeAt(byte - 0x80)));
    return new TextDecoder('utf-16le').decode(units);
  }
  try {
    const decoder = new TextDecoder(encoding);
    // Without `stream`, Node 20 reads windows-1252 as Latin-1, and loses the euro sign.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw refusal('invalid-option', 'encoding', `expected a name such as windows-1250, got ${quote(encoding)}`);
  }
}

/** How many characters past ASCII are out of place: not in the alphabet, or a capital or a sign inside a word. */
function oddities(text: string, letters: RegExp): number {
  let count = 0;
  for (const { 0: character, index } of text.matchAll(/\P{ASCII}/gu)) {
    const followsLetter = /\p{Ll}/u.test(text[index - 1] ?? '');
    if (letters.test(character)) count += Number(followsLetter && /\p{Lu}/u.test(character));
    else if (SIGNS.test(character)) count += Number(followsLetter && /\p{Ll}/u.test(text[index + 1] ?? '')) / 2;
    else count++;
  }
  return count;
}

/** chardet tells other scripts well, but on a table's few words it mistakes one Latin code page for another. */
export async function inferCodePage(bytes: Uint8Array): Promise<string> {
  const start = Math.max(bytes.findIndex((byte) => byte >= 0x80) - 1, 0);
  const sample = bytes.subarray(start, start + SAMPLE);
  const western = decodeAs(sample, 'windows-1252');
  const inRuns = western.match(/\P{ASCII}{3,}/gu)?.join('').length ?? 0;
  if (inRuns > (western.match(/\P{ASCII}/gu)?.length ?? 0) / 2) {
    const high = sample.filter((byte) => byte >= 0x80);
    // Cyrillic words are mostly small letters, which fill the top of that code page.
    const small = high.filter((byte) => byte >= 0xe0).length;
    if (small > 0.6 * high.length && high.filter((byte) => byte < 0xc0).length < 0.05 * high.length)
      return 'windows-1251';
    const { analyse } = await import('chardet');
    const match = analyse(sample).find(({ name }) => /125[1356]|KOI8|8859-[5-8]|JIS|EUC|GB|Big5/.test(name));
    if (match) return match.name.toLowerCase();
  }
  const scores = LATIN_PAGES.map(([page, letters]) => oddities(decodeAs(sample, page), letters));
  return LATIN_PAGES[scores.indexOf(Math.min(...scores))][0];
}
