// What a collection's schema does to front matter: it fills in defaults, makes dates and transforms values.
import { asDate, called, isCallable, UNKNOWN } from '../../javascript/values/value.ts';
import { type Data, isData } from '../../read/data.ts';

type Change = (value: unknown) => unknown;

const KINDS = 'string number boolean array enum union literal any record date'.split(' ');
const CHECKS = 'optional nullable nullish min max length url email regex refine describe or trim strict int'.split(' ');
const DATE_KEY = /date|time$|^(?:published|updated|created|added|modified)(?:_?at|_?on)?$/i;

function typeOf(change: Change): Data {
  const then = (next: Change) => typeOf((value) => next(change(value)));
  return {
    ...Object.fromEntries(CHECKS.map((name) => [name, () => typeOf(change)])),
    change,
    default: (usual: unknown) => typeOf((value) => change(value ?? usual)),
    transform: (transform: unknown) => then((value) => called(transform, value)),
    toLowerCase: () => then((value) => (typeof value === 'string' ? value.toLowerCase() : value)),
    extend: (fields: unknown) => then(ofFields(fields)),
  };
}

const changeOf = (type: unknown): Change => (isData(type) && isCallable(type.change) ? type.change : (value) => value);

const ofFields =
  (fields: unknown): Change =>
  (data) => {
    if (!isData(data) || !isData(fields)) return data;
    return {
      ...data,
      ...Object.fromEntries(Object.entries(fields).map(([key, type]) => [key, changeOf(type)(data[key])])),
    };
  };

const PLAIN_TYPES = Object.fromEntries(KINDS.map((name) => [name, () => typeOf((value) => value)]));
const TYPES = { ...PLAIN_TYPES, coerce: PLAIN_TYPES, object: (fields: unknown) => typeOf(ofFields(fields)) };

/** Stands in for Zod. */
export const SCHEMA = { ...TYPES, z: TYPES };

export function withSchema(data: Data, schema: unknown): unknown {
  const dated = Object.entries(data).map(([key, value]) => [
    key,
    DATE_KEY.test(key) && typeof value === 'string' ? asDate(value) : value,
  ]);
  const type = isCallable(schema) ? schema({ image: UNKNOWN }) : schema;
  return changeOf(type)(Object.fromEntries(dated));
}
