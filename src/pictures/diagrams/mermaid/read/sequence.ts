import { COLOUR } from '../../colour.ts';
import { tooLarge } from '../../drawing.ts';
import type { Head } from '../arrowheads.ts';
import { plain } from '../label.ts';
import type { Block, Participant, Sequence, Step } from '../sequence/sequence.ts';
import { readPlainLabel } from './label.ts';
import { mistake, REST, type Rule, refuse, type Scanner, statement } from './statements.ts';

/** A name may hold spaces, and hyphens that start no arrow. */
const NAME = String.raw`((?:[^-+<>:,;@()\n]|-(?=[^-<>x)/\\|\n]))+?)`;
const ARROW = String.raw`(<<(?=--?>>))?(--?)(>>|>|x|\))`;
const MESSAGE = statement(`${NAME} ?${ARROW} ?([+-]?) ?${NAME} ?:(${REST})`);
const NOTE = statement(`note (left of|right of|over) ${NAME}(?: ?, ?${NAME})? ?:(${REST})`, 'i');
const PARTICIPANT = statement(`(participant|actor) ([^<>:,;@\\n]+?)(?: as (${REST}))?`, 'i');
const BLOCK = statement(`(loop|alt|opt|par|critical|break|rect)(?: (${REST}))?`, 'i');
const BLOCK_END = { pattern: statement('end', 'i'), word: 'end' };
const DIVIDERS: Record<string, string> = { alt: 'else', par: 'and', critical: 'option' };
const HEADS: Record<string, Head> = { '>>': 'arrow', x: 'cross', ')': 'open' };
const MAX_PARTICIPANTS = 50;
const MAX_DEPTH = 20;

const REFUSALS = [
  refuse('(?:create (?:participant|actor)|destroy) ', 'participants that are created or destroyed'),
  refuse(String.raw`box(?: (?![-<])|\n)`, 'boxes around participants'),
  refuse('(?:links?|properties|details) [^->\\n]+:', 'the menus of participants'),
  refuse('(?:participant|actor) [^\\n@]*@\\{', 'participants of special types'),
];

const labelOf = (text: string) => readPlainLabel(text.replace(/^ ?:?(?:no)?wrap:/, ''));

export function readSequence(scanner: Scanner): Sequence {
  const participants = new Map<string, Participant>();
  const active = new Map<Participant, number>();
  const numbering = { isOn: false, next: 1, step: 1 };

  function named(text: string): Participant {
    const name = text.trim();
    const participant = participants.get(name) ?? { label: plain(name), isActor: false };
    participants.set(name, participant);
    if (participants.size > MAX_PARTICIPANTS) throw tooLarge(`There are more than ${MAX_PARTICIPANTS} participants`);
    return participant;
  }

  function count(participant: Participant, change: number): void {
    const depth = (active.get(participant) ?? 0) + change;
    if (depth < 0) throw mistake('A participant is deactivated that is not active', 'Activate it first');
    active.set(participant, depth);
  }

  function activation(participant: Participant, isStart: boolean): Step {
    count(participant, isStart ? 1 : -1);
    return { kind: isStart ? 'activate' : 'deactivate', participant };
  }

  function message([source = '', back, line, head = '', sign, target = '', text = '']: string[]): Step[] {
    const [from, to, label] = [named(source), named(target), labelOf(text)];
    if (numbering.isOn) label[0]?.unshift({ text: `${numbering.next}. `, bold: true });
    numbering.next += numbering.step;
    if (sign === '+') count(to, 1);
    const arrow = { isDashed: line === '--', head: HEADS[head], isTwoWay: !!back, activates: sign === '+' };
    return [{ kind: 'message', from, to, label, ...arrow }, ...(sign === '-' ? [activation(from, false)] : [])];
  }

  function readBlock(word: string, text: string, depth: number): Block {
    if (depth > MAX_DEPTH) throw tooLarge(`Blocks are nested more than ${MAX_DEPTH} deep`);
    const isRect = word === 'rect';
    if (isRect && text && !COLOUR.test(text)) throw scanner.unreadable();
    const block: Block = { kind: 'block', word, colour: isRect ? text || 'gray' : undefined, branches: [] };
    const branch = (label: string) => block.branches.push({ label: labelOf(label), steps: [] });
    branch(isRect ? '' : text);
    const divider: Rule[] = DIVIDERS[word] ? [[statement(`${DIVIDERS[word]}(?: (${REST}))?`, 'i'), branch]] : [];
    scanner.readAll(
      [...divider, ...rules((...steps) => block.branches.at(-1)?.steps.push(...steps), depth)],
      BLOCK_END,
    );
    return block;
  }

  const rules = (add: (...steps: Step[]) => void, depth: number): Rule[] => [
    ...REFUSALS,
    [statement(`title(?: |: ?)(?![-<])(${REST})`, 'i'), (title) => Object.assign(scanner.captions, { title })],
    [
      statement(String.raw`autonumber(?: (off)| (\d+)(?: (\d+))?)?`, 'i'),
      (off, next, step) =>
        Object.assign(numbering, { isOn: !off }, next && { next: Number(next), step: Number(step || 1) }),
    ],
    [
      PARTICIPANT,
      (word, name, text) =>
        Object.assign(named(name), { isActor: word.toLowerCase() === 'actor' }, text && { label: labelOf(text) }),
    ],
    [statement(`(de)?activate ${NAME}`, 'i'), (isEnd, name) => add(activation(named(name), !isEnd))],
    [
      NOTE,
      (place, first, last, text) => {
        const side = /left/i.test(place) ? 'left' : /right/i.test(place) ? 'right' : 'over';
        if (last && side !== 'over') throw scanner.unreadable();
        add({ kind: 'note', side, from: named(first), to: named(last || first), label: labelOf(text) });
      },
    ],
    [BLOCK, (word, text) => add(readBlock(word.toLowerCase(), text, depth + 1))],
    [MESSAGE, (...groups) => add(...message(groups))],
  ];

  const steps: Step[] = [];
  scanner.readAll(rules((...more) => steps.push(...more), 0));
  if (participants.size === 0) throw mistake('The diagram is empty', 'Add a message');
  return { participants: [...participants.values()], steps };
}
