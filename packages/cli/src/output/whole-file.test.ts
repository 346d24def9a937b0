import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../../../test/support/cli.js';
import { WholeFile } from './whole-file.js';

it('replaces a file only at the end, through its link and with its permissions', () => {
  const folder = scratchFolder();
  const [target, link] = ['plan.csv', 'link.csv'].map((name) => join(folder, name));
  fs.writeFileSync(target, 'old', { mode: 0o600 });
  fs.symlinkSync(target, link);

  const file = new WholeFile(link, []);
  file.write('new');
  expect(fs.readFileSync(target, 'utf8')).toBe('old');
  file.commit();

  expect([fs.readFileSync(target, 'utf8'), fs.statSync(target).mode & 0o777]).toEqual(['new', 0o600]);
  expect(fs.readdirSync(folder).sort()).toEqual(['link.csv', 'plan.csv']);
});

it('keeps the work where the file cannot be replaced', () => {
  const folder = scratchFolder();
  const file = new WholeFile(join(folder, 'plan.csv'), []);
  file.write('an hour of solving');
  const [draft] = fs.readdirSync(folder).map((name) => join(folder, name));
  fs.mkdirSync(join(folder, 'plan.csv'));

  expect(() => file.commit()).toThrow(`kept in ${draft}`);
  expect(fs.readFileSync(draft, 'utf8')).toBe('an hour of solving');
});
