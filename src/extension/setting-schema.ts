/** The part of JSON Schema that the manifest's settings use. */
export interface SettingSchema {
  type: string | string[];
  enum?: unknown[];
  minimum?: number;
  maximum?: number;
  items?: SettingSchema;
}

const TYPES: Record<string, { words: string; test: (value: unknown) => boolean }> = {
  array: { words: 'a list', test: Array.isArray },
  boolean: { words: 'true or false', test: (value) => typeof value === 'boolean' },
  integer: { words: 'a whole number', test: Number.isSafeInteger },
  null: { words: 'null', test: (value) => value === null },
  number: { words: 'a number', test: Number.isFinite },
  object: { words: 'an object', test: (value) => typeof value === 'object' && !!value && !Array.isArray(value) },
  string: { words: 'a string', test: (value) => typeof value === 'string' },
};

/** The fields of an object are left to the code that reads them, which can say more about a fault. */
export function fitsSchema(value: unknown, schema: SettingSchema): boolean {
  const { minimum = -Infinity, maximum = Infinity, items } = schema;
  if (![schema.type].flat().some((type) => TYPES[type].test(value))) return false;
  if (schema.enum) return schema.enum.includes(value);
  if (typeof value === 'number') return value >= minimum && value <= maximum;
  return !items || (value as unknown[]).every((item) => fitsSchema(item, items));
}

/** What a setting must be, such as `a whole number from 1 to 2048`. */
export function describeSchema({ type, enum: values, minimum, maximum, items }: SettingSchema): string {
  if (values) return `one of ${values.join(', ')}`;
  const [first, ...others] = [type].flat().map((name) => TYPES[name].words);
  if (items) return `${first} in which each item is ${describeSchema(items)}`;
  const range = maximum === undefined ? ` of at least ${minimum}` : ` from ${minimum} to ${maximum}`;
  return [first + (minimum === undefined ? '' : range), ...others].join(', or ');
}
