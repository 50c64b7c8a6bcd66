// The parts that the check of each setting is built from.
import { oneLine } from '../../base/encoding.ts';
import { nearest } from '../../base/nearest.ts';
import type { Table } from '../../base/toml.ts';

/** Refuses the value, or with `key` one key of the table that it is. */
export type Refuse = (cause: string, fix: string, key?: string) => never;
export type Rule = (value: unknown, refuse: Refuse) => unknown;

export const isTable = (value: unknown): value is Table =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);

export const verbatim = (value: unknown, refuse: Refuse) =>
  typeof value === 'string' ? value : refuse('must be text', 'Put it in quotes');

export const text = (value: unknown, refuse: Refuse) => oneLine(verbatim(value, refuse));

export const tableIn = (value: unknown, refuse: Refuse) =>
  isTable(value) ? value : refuse('must be a table', 'Write its name in [brackets], with its keys below');

export const within =
  (key: string, refuse: Refuse): Refuse =>
  (cause, fix, inner) =>
    refuse(cause, fix, inner ? `${key}.${inner}` : key);

export function whole(least: number, most: number): Rule {
  return (value, refuse) =>
    typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most
      ? value
      : refuse(`cannot be ${JSON.stringify(value)}`, `Give a whole number from ${least} to ${most}, with no quotes`);
}

export function oneOf(...choices: string[]): Rule {
  return (value, refuse) => {
    const given = text(value, refuse).toLowerCase();
    const fix = () => `Did you mean "${nearest(given, choices)}"? It is one of ${choices.join(', ')}`;
    return choices.includes(given) ? given : refuse(`cannot be "${given}"`, fix());
  };
}

export function shaped(shape: RegExp, example: string): Rule {
  return (value, refuse) => {
    const given = text(value, refuse);
    return shape.test(given) ? given : refuse(`cannot be "${given}"`, `Write it like "${example}"`);
  };
}

export function mapOf(rule: Rule, keyOf: (key: string) => string = String): Rule {
  return (value, refuse) =>
    Object.fromEntries(
      Object.entries(tableIn(value, refuse)).map(([key, item]) => [keyOf(key), rule(item, within(key, refuse))]),
    );
}

export function keys(rules: Record<string, Rule>, defaults: Table = {}): (value: unknown, refuse: Refuse) => Table {
  return (value, refuse) => {
    const checked = { ...defaults };
    for (const [written, item] of Object.entries(tableIn(value, refuse))) {
      const key = written.toLowerCase();
      const rule = Object.hasOwn(rules, key) ? rules[key] : undefined;
      if (!rule) refuse('is not a setting', `Did you mean "${nearest(key, Object.keys(rules))}"?`, written);
      else checked[key] = rule(item, within(written, refuse));
    }
    return checked;
  };
}

export const yesOrNo: Rule = (value, refuse) =>
  typeof value === 'boolean'
    ? value
    : refuse(`cannot be ${JSON.stringify(value)}`, 'Write true or false, with no quotes');
