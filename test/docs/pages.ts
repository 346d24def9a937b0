import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../support/needs.js';

export interface Block {
  language: string;
  code: string;
}

/** A shell command, and the output that the page shows under it. */
export interface Example {
  command: string;
  shown: string[];
}

const FENCED = /^(<!-- not run -->\n+)? *```(\w*)\n([\s\S]*?)^ *```$/gm;

export const pages = [
  'README.md',
  'native/README.md',
  ...readdirSync(join(root, 'packages')).map((name) => `packages/${name}/README.md`),
  ...readdirSync(join(root, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

const textOf = (page: string): string => readFileSync(join(root, page), 'utf8');

/** The page's code blocks, less those that follow `<!-- not run -->`. */
export function blocksOf(page: string): Block[] {
  return [...textOf(page).matchAll(FENCED)].flatMap(([, isSketch, language, code]) =>
    isSketch ? [] : { language, code },
  );
}

export function examplesOf({ language, code }: Block): Example[] {
  const joined = code.replaceAll('\\\n', '');
  if (language === 'sh' || language === 'bash') {
    return joined.split('\n').map((line) => ({ command: line.trim(), shown: [] }));
  }
  if (language !== 'console') return [];
  return joined
    .split(/^\$ /m)
    .slice(1)
    .map((text) => text.trimEnd().split('\n'))
    .map(([command, ...shown]) => ({ command, shown }));
}

/** The files that the page links to, relative to it. */
export function linksOf(page: string): string[] {
  const prose = textOf(page).replace(FENCED, '').replace(/`.*?`/g, '');
  return [...prose.matchAll(/\]\(([^)#\s]+)[^)]*\)/g)].map(([, link]) => link).filter((link) => !link.includes(':'));
}

/** Matches output that holds these lines in a row. A line of `…` stands for any lines; timings and engines vary. */
export function patternOf(shown: string[]): RegExp {
  const lines = shown.map((line) =>
    line.trim() === '…'
      ? '(.*\\n)*?'
      : `${line.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&').replace(/\\\([\d\\.]+ m?s, \w+ engine\\\)/, '\\(.* engine\\)')}\\n`,
  );
  return new RegExp(`^${lines.join('')}`, 'm');
}
