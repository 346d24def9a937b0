import { type Diagnostic, InputError, type Place, type Remedy } from '@lotwise/core';
import { quote, some } from '../words.js';

export function placeText({ file, sheet, cell, line }: Place): string {
  const [, column, row = line] = /^([A-Z]+)(\d+)$/.exec(cell ?? '') ?? [];
  const parts = [
    file,
    sheet !== undefined && `sheet ${quote(sheet)}`,
    row && `row ${row}`,
    column && `column ${column}`,
  ];
  return parts.filter(Boolean).join(', ');
}

export function refuse(code: string, place: Place, message: string, remedy?: Remedy[]): InputError {
  return new InputError({ field: placeText(place), message, code, place, ...(remedy && { remedy }) });
}

/** Gathers what was inferred or left out. Each diagnostic lists its cases, and has the place of the first. */
export class Notes {
  private readonly found = new Map<string, { diagnostic: Diagnostic; cases: Set<string> }>();

  private adder(severity: Diagnostic['severity']) {
    return (code: string, message: string, example?: string, place?: Place, remedy?: Remedy[]): void => {
      const entry = this.found.get(message) ?? {
        diagnostic: { code, severity, message, ...(place && { place }), ...(remedy && { remedy }) },
        cases: new Set<string>(),
      };
      if (example !== undefined) entry.cases.add(example);
      this.found.set(message, entry);
    };
  }

  /** For what only explains. */
  readonly note = this.adder('note');
  /** For what could change the orders. */
  readonly warn = this.adder('warning');

  get diagnostics(): Diagnostic[] {
    return [...this.found.values()].map(({ diagnostic, cases }) =>
      cases.size === 0
        ? diagnostic
        : {
            ...diagnostic,
            message: `${diagnostic.message}: ${some([...cases])}`,
            args: { cases: [...cases].slice(0, 100) },
          },
    );
  }
}
