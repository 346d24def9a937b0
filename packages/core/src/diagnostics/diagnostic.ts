import * as z from 'zod/mini';

const scalar = z.union([z.string(), z.number(), z.boolean()]);
const text = (description: string) => z.optional(z.string().check(z.describe(description)));

const placeSchema = z.object({
  file: text('The name of the file.'),
  sheet: text('The sheet of a workbook.'),
  cell: text('A cell or a range, such as B4 or B4:N60.'),
  line: z.optional(z.number().check(z.describe('The line of a text file, from 1.'))),
  field: text('A path in JSON, such as costs.holding[3].'),
});

const remedySchema = z.object({
  option: z.string().check(z.describe('The option or field to set, in camel case, such as dateOrder.')),
  value: z.optional(scalar.check(z.describe('The value to give it. Absent where only the user can know it.'))),
  purpose: text('When to choose this remedy, or what it does, such as "if the day comes first".'),
});

export const diagnosticSchema = z.object({
  code: z.string().check(z.describe('What was found, in kebab case. Programs test this, and never the message.')),
  severity: z.enum(['error', 'question', 'warning', 'note']),
  message: z.string().check(z.describe('In plain English. It names no flag, since each front end words the remedy.')),
  place: z.optional(placeSchema),
  item: text('The name of the item concerned.'),
  args: z.optional(z.record(z.string(), z.union([scalar, z.array(scalar)]))),
  remedy: z.optional(z.array(remedySchema).check(z.describe('Alternatives, any one of which settles it.'))),
});

/**
 * Something that lotwise has to tell. An error stops the work, and so does a question until it is answered.
 * A warning could change the orders. A note only explains.
 */
export type Diagnostic = z.infer<typeof diagnosticSchema>;
export type Place = z.infer<typeof placeSchema>;
export type Remedy = z.infer<typeof remedySchema>;

/** The text of the warnings, as a result's `warnings` holds it. */
export function warningsOf(diagnostics: readonly Diagnostic[]): string[] {
  return diagnostics.filter(({ severity }) => severity === 'warning').map(({ message }) => message);
}

export function warning(code: string, message: string, more?: Partial<Diagnostic>): Diagnostic {
  return { code, severity: 'warning', message, ...more };
}

export function note(code: string, message: string, more?: Partial<Diagnostic>): Diagnostic {
  return { code, severity: 'note', message, ...more };
}
