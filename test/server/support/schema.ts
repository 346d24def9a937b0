// A strict reading of JSON Schema: a field that the schema does not name is a fault, whether or not it is allowed.

export interface Schema {
  $ref?: string;
  type?: string | string[];
  enum?: unknown[];
  const?: unknown;
  anyOf?: Schema[];
  oneOf?: Schema[];
  items?: Schema;
  prefixItems?: Schema[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  required?: string[];
}

const typeOf = (value: unknown): string => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);

export function faultsOf(value: unknown, schema: Schema, components: Record<string, Schema>, path = ''): string[] {
  const within = (part: unknown, inner: Schema, place = path): string[] => faultsOf(part, inner, components, place);
  if (schema.$ref) return within(value, components[schema.$ref.replace('#/components/schemas/', '')]);
  const choices = (schema.anyOf ?? schema.oneOf)?.map((choice) => within(value, choice));
  if (choices) return choices.reduce((fewest, faults) => (faults.length < fewest.length ? faults : fewest));

  const types = [schema.type ?? []].flat().map((type) => (type === 'integer' ? 'number' : type));
  if (types.length > 0 && !types.includes(typeOf(value))) return [`${path} is ${typeOf(value)}, not ${types}`];
  const allowed = 'const' in schema ? [schema.const] : schema.enum;
  if (allowed && !allowed.includes(value)) return [`${path} is ${value}, not one of ${allowed}`];
  if (Array.isArray(value)) {
    return [
      ...new Set(
        value.flatMap((each, at) => within(each, schema.prefixItems?.[at] ?? schema.items ?? {}, `${path}[]`)),
      ),
    ];
  }
  if (typeOf(value) !== 'object' || types.length === 0) return [];

  const { properties = {}, additionalProperties, required = [] } = schema;
  const missing = required
    .filter((key) => !Object.hasOwn(value as object, key))
    .map((key) => `${path}.${key} is missing`);
  const others = Object.entries(value as object).flatMap(([key, part]) => {
    const inner = Object.hasOwn(properties, key) ? properties[key] : additionalProperties;
    return typeof inner === 'object' ? within(part, inner, `${path}.${key}`) : [`${path}.${key} is not described`];
  });
  return [...missing, ...others];
}
