/// <reference path="./saxen.d.ts" />
import { Parser } from 'saxen';
import { MAX_LINE_BYTES } from '../limits.js';
import { damaged } from './sheet-builder.js';
import { wideEncoding } from './text/unicode.js';
import type { Zip } from './zip.js';

/** An attribute's value. A name that starts with a colon takes any prefix. */
export type Attribute = (name: string) => string | undefined;

/** Tags are named without their prefix. */
export interface XmlReader {
  open(tag: string, attribute: Attribute): void;
  close?(tag: string): void;
  text?(text: string): void;
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const SPACED_EQUALS = /\s=\s*["']|=\s+["']/;

export const isTrue = (value: string | undefined): boolean => value === '1' || value === 'true';

const local = (name: string): string => (name.includes(':') ? name.slice(name.indexOf(':') + 1) : name);

/** The parser's own decoder cuts a character's number to 16 bits. */
function decoded(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(\d+|x[\da-f]+)|(amp|lt|gt|quot|apos));/gi, (_, number?: string, name?: string) => {
    if (name) return ENTITIES[name.toLowerCase()];
    if (Number(`0${number}`) > 0x10ffff) throw damaged();
    return String.fromCodePoint(Number(`0${number}`));
  });
}

/** XML's line ends as one character, and no space around an attribute's "=", which the parser would stumble on. */
function normalised(xml: string): string {
  const text = xml.includes('\r') ? xml.replace(/\r\n?/g, '\n') : xml;
  if (!SPACED_EQUALS.test(text)) return text;
  return text.replace(/<[\w][^<>]*>/g, (tag) => tag.replace(/\s{0,99}=\s*("[^"]*"|'[^']*')/g, '=$1'));
}

function decoderFor(start: Uint8Array): InstanceType<typeof TextDecoder> {
  const declared = /^<\?xml[^>]*encoding=["']((?:iso-8859|windows)-\d+)/i.exec(
    new TextDecoder().decode(start.subarray(0, 100)),
  );
  try {
    return new TextDecoder(wideEncoding(start) ?? declared?.[1]);
  } catch {
    throw damaged();
  }
}

export function readXml(zip: Zip, part: string, reader: XmlReader): void {
  /** How much text has come since the last tag. The parser holds it all. */
  let held = 0;
  /** Of alternatives (ECMA-376 part 3), a reader that knows no extension takes the fallback, and skips each choice. */
  let choices = 0;
  const parser = new Parser()
    .on('openTag', (name, attributes) => {
      held = 0;
      const tag = local(name);
      if (tag === 'Choice') choices++;
      if (choices > 0) return;
      reader.open(tag, (wanted) => {
        const all = attributes();
        const key = wanted.startsWith(':') ? Object.keys(all).find((other) => other.endsWith(wanted)) : wanted;
        return key !== undefined && Object.hasOwn(all, key) ? decoded(all[key]) : undefined;
      });
    })
    .on('closeTag', (name) => {
      const tag = local(name);
      if (choices === 0) reader.close?.(tag);
      if (tag === 'Choice') choices--;
    })
    .on('text', (text) => choices === 0 && reader.text?.(decoded(text)))
    .on('cdata', (text) => choices === 0 && reader.text?.(text))
    .on('attention', (declaration) => {
      // Packages may not define entities, and their references would be read as text.
      if (declaration.includes('<!ENTITY')) throw damaged();
    })
    .on('warn', ({ message }) => {
      // The parser skips an attribute that it cannot read, which may be a cell's type.
      if (/attribute value/.test(message)) throw damaged();
    })
    .on('error', () => {
      throw damaged();
    });
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let rest = '';
  zip.read(part, (piece) => {
    decoder ??= decoderFor(piece);
    const text = decoder.decode(piece, { stream: true });
    held += text.length;
    if (held > MAX_LINE_BYTES) throw damaged();
    // The parser gets whole tags: it would end one that is cut short at a ">" inside an attribute.
    const cut = text.lastIndexOf('<');
    if (cut >= 0) parser.write(normalised(rest + text.slice(0, cut)));
    rest = cut < 0 ? rest + text : text.slice(cut);
  });
  parser.write(normalised(rest)).end();
}
