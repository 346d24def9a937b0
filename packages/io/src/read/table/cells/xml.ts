/// <reference path="./saxen.d.ts" />
import { Parser } from 'saxen';
import { MAX_LINE_BYTES } from '../../limits.js';
import { damaged, type Zip } from './zip.js';

/** Tags are named without their namespace. */
export interface XmlReader {
  open(tag: string, attribute: (name: string) => string | undefined): void;
  close?(tag: string): void;
  text?(text: string): void;
}

const local = (name: string): string => (name.includes(':') ? name.slice(name.indexOf(':') + 1) : name);

export function readXml(zip: Zip, part: string, reader: XmlReader): void {
  /** The parser holds all text since the last tag. */
  let held = 0;
  const parser = new Parser()
    .on('openTag', (name, attributes, decode) => {
      held = 0;
      reader.open(local(name), (wanted) => {
        const all = attributes();
        const key = wanted.startsWith(':') ? Object.keys(all).find((other) => other.endsWith(wanted)) : wanted;
        return key !== undefined && Object.hasOwn(all, key) ? decode(all[key]) : undefined;
      });
    })
    .on('closeTag', (name) => reader.close?.(local(name)))
    .on('text', (text, decode) => reader.text?.(decode(text)))
    .on('cdata', (text) => reader.text?.(text))
    .on('error', () => {
      throw damaged();
    });
  zip.read(part, (text) => {
    held += text.length;
    if (held > MAX_LINE_BYTES) throw damaged();
    parser.write(text);
  });
  parser.end();
}
