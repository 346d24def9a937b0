// Writes the JSON Schemas of the replies that have a TypeScript type and no schema, for the server's OpenAPI document.
// Run it when test/server/openapi.test.ts finds a field that is not described. A field's comment is its description.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const ENTRY = 'packages/forecast/src/index.ts';
const OUTPUT = 'packages/server/src/http/type-schemas.json';
const TYPES = {
  [ENTRY]: ['Backtest', 'Fit', 'ItemReplay', 'Failed'],
  'packages/forecast/src/history.ts': ['HistoryFields'],
};

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const { config } = ts.readConfigFile('tsconfig.base.json', ts.sys.readFile);
const program = ts.createProgram([ENTRY], ts.parseJsonConfigFileContent(config, ts.sys, '.').options);
const checker = program.getTypeChecker();

/** @type {Record<string, object>} */
const components = {};

/** @param {ts.Type} type */
function objectSchema(type) {
  const fields = checker.getPropertiesOfType(type);
  const properties = fields.map((field) => {
    const description = ts.displayPartsToString(field.getDocumentationComment(checker)).replace(/\s+/g, ' ');
    return [field.name, { ...schemaOf(checker.getTypeOfSymbol(field)), ...(description && { description }) }];
  });
  const required = fields.filter(({ flags }) => !(flags & ts.SymbolFlags.Optional)).map(({ name }) => name);
  const values = type.getStringIndexType();
  return {
    type: 'object',
    ...(fields.length > 0 && { properties: Object.fromEntries(properties), required }),
    ...(values && { additionalProperties: schemaOf(values) }),
  };
}

/** @param {readonly ts.Type[]} types */
function unionSchema(types) {
  const given = types.filter(({ flags }) => !(flags & ts.TypeFlags.Undefined));
  const words = given.flatMap((type) => (type.isStringLiteral() ? type.value : []));
  const others = given.filter((type) => !type.isStringLiteral()).map((type) => JSON.stringify(schemaOf(type)));
  const choices = [...new Set(others)].map((text) => JSON.parse(text));
  if (words.length > 0) choices.unshift({ type: 'string', enum: words.sort() });
  return choices.length === 1 ? choices[0] : { anyOf: choices };
}

/**
 * @param {ts.Type} type
 * @returns {object}
 */
function schemaOf(type) {
  const { flags } = type;
  if (flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return {};
  if (flags & ts.TypeFlags.BooleanLike) return { type: 'boolean' };
  if (type.isUnion() || type.isStringLiteral()) return unionSchema(type.isUnion() ? type.types : [type]);
  if (flags & ts.TypeFlags.Null) return { type: 'null' };
  if (flags & ts.TypeFlags.NumberLike) return { type: 'number' };
  if (flags & ts.TypeFlags.StringLike) return { type: 'string' };
  const element = type.getNumberIndexType();
  if (element) return { type: 'array', items: schemaOf(element) };
  // Core's schema describes a diagnostic.
  if (type.getProperty('severity')) return { $ref: '#/components/schemas/Diagnostic' };
  if (!type.isClassOrInterface()) return objectSchema(type);
  const { name } = type.symbol;
  if (!(name in components)) {
    // The place is taken first, since a type may hold itself.
    components[name] = {};
    components[name] = objectSchema(type);
  }
  return { $ref: `#/components/schemas/${name}` };
}

/**
 * @param {string} path
 * @param {string} name
 */
function describe(path, name) {
  const module = checker.getSymbolAtLocation(/** @type {ts.SourceFile} */ (program.getSourceFile(path)));
  const symbol = module && checker.tryGetMemberInModuleExports(name, module);
  if (!symbol) throw new Error(`${path} does not export ${name}.`);
  schemaOf(checker.getDeclaredTypeOfSymbol(symbol));
}

for (const [path, names] of Object.entries(TYPES)) for (const name of names) describe(path, name);
writeFileSync(OUTPUT, JSON.stringify(components));
execFileSync('node_modules/.bin/biome', ['format', '--write', OUTPUT]);
