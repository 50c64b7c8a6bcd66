// Draws a sequence diagram from top to bottom. beautiful-mermaid is no help here: it loses `activate` and notes
// before the first message, draws `-x` as an arrow, and leaves no room for long or broken lines of text.
import { type Box, LIGHT } from '../../canvas.ts';
import { element, type SvgElement } from '../../svg-tree.ts';
import { paintHead } from '../arrowheads.ts';
import { boundsOf, boxAround, centreOf, grown, pointList } from '../geometry.ts';
import { type Label, measure, paintLabel, paintTag, plain, restyled, SMALL_FONT_SIZE, wordsOf } from '../label.ts';
import type { Picture } from '../picture.ts';
import { columnsOf, heightOf, paintParticipant, widthOf } from './columns.ts';
import {
  type Block,
  everyStep,
  type Message,
  type Note,
  type Participant,
  type Sequence,
  type Step,
} from './sequence.ts';

const GAP = 12;
/** Half the width of the bar of an activation, and the offset of one on top of it. */
const BAR = 5;
const LINE = { fill: 'none', stroke: LIGHT.muted };
const DASHES = { 'stroke-dasharray': '5 4' };

const sizeOf = (label: Label) => measure(wordsOf(label) ? label : [], SMALL_FONT_SIZE);

class Timeline {
  readonly back: SvgElement[] = [];
  readonly bars: SvgElement[] = [];
  readonly front: SvgElement[] = [];
  /** The lower edge of what was drawn last. */
  y = 0;
  private readonly columns: Map<Participant, number>;
  private readonly active = new Map<Participant, number[]>();

  constructor(columns: Map<Participant, number>) {
    this.columns = columns;
  }

  /** Gives the areas that the steps cover. */
  draw(steps: Step[]): Box[] {
    return steps.flatMap((step) => {
      if (step.kind === 'message') return this.message(step);
      if (step.kind === 'note') return this.note(step);
      if (step.kind === 'block') return this.block(step);
      if (step.kind === 'activate') this.activate(step.participant);
      else this.deactivate(step.participant);
      return [];
    });
  }

  endActivations(): void {
    for (const [participant, starts] of this.active) while (starts.length > 0) this.deactivate(participant);
  }

  private x(participant: Participant): number {
    return this.columns.get(participant) ?? 0;
  }

  private activate(participant: Participant): void {
    this.active.set(participant, [...(this.active.get(participant) ?? []), this.y]);
  }

  private deactivate(participant: Participant): void {
    const starts = this.active.get(participant) ?? [];
    const y = starts.pop() ?? this.y;
    const x = this.x(participant) + (starts.length - 1) * BAR;
    const bar = { x, y, width: 2 * BAR, height: Math.max(this.y - y, GAP) };
    this.bars.unshift(element('rect', { class: 'activation', ...bar, fill: LIGHT.panel, stroke: LIGHT.accent }));
  }

  /** Where an arrow meets a participant: its lifeline, or the side of its bars. */
  private side(participant: Participant, isRight: boolean): number {
    const depth = this.active.get(participant)?.length ?? 0;
    return this.x(participant) + (isRight ? depth : -Math.min(depth, 1)) * BAR;
  }

  private message({ from, to, label, head, isDashed, isTwoWay, activates }: Message): Box {
    const size = sizeOf(label);
    const top = this.y + GAP;
    const isRightwards = this.x(from) <= this.x(to);
    const start = { x: this.side(from, isRightwards), y: top + size.height + 5 };
    this.y = start.y + (from === to ? 18 : 0);
    if (activates) this.activate(to);
    const end = { x: this.side(to, from === to || !isRightwards), y: this.y };
    const turn = from === to ? [start, end].map(({ y }) => ({ x: start.x + 32, y })) : [];
    const centre = { x: from === to ? start.x + 10 + size.width / 2 : (start.x + end.x) / 2, y: top + size.height / 2 };
    const points = [start, ...turn, end];
    const line = element('polyline', {
      points: pointList(points),
      ...LINE,
      'stroke-width': 1.3,
      ...(isDashed && DASHES),
    });
    const heads = [
      ...paintHead(head, turn[1] ?? start, end, LINE.stroke),
      ...paintHead(isTwoWay ? head : undefined, turn[0] ?? end, start, LINE.stroke),
    ];
    this.front.push(element('g', { class: 'message' }, ...paintTag(label, centre), line, ...heads));
    return boundsOf([...points, boxAround(centre, size)]);
  }

  private note({ side, from, to, label }: Note): Box {
    const text = sizeOf(label);
    const span = from === to ? 0 : Math.abs(this.x(from) - this.x(to)) + 40;
    const size = { width: Math.max(text.width + 20, span), height: text.height + 12 };
    const shift = { left: -1, over: 0, right: 1 }[side] * (size.width / 2 + GAP);
    const centre = { x: (this.x(from) + this.x(to)) / 2 + shift, y: this.y + GAP + size.height / 2 };
    const box = boxAround(centre, size);
    const paper = element('rect', { ...box, ...LINE, fill: LIGHT.panel });
    this.front.push(element('g', { class: 'note' }, paper, ...paintLabel(label, centre, { size: SMALL_FONT_SIZE })));
    this.y = box.y + box.height;
    return box;
  }

  private block({ word, colour, branches }: Block): Box {
    const name = restyled(plain(word), { bold: true });
    const tab = { width: sizeOf(name).width + 14, height: 22 };
    const drawn = branches.map(({ label, steps }) => {
      const y = this.y + GAP;
      this.y = colour ? y : y + Math.max(sizeOf(label).height, 16);
      return { label, y, areas: this.draw(steps) };
    });
    this.y += GAP;
    const areas = drawn.flatMap((branch) => branch.areas);
    const inner = grown(boundsOf(areas.length > 0 ? areas : [{ x: 0, y: 0 }]), GAP + BAR);
    const width = Math.max(inner.width, ...drawn.map(({ label }) => tab.width + sizeOf(label).width + 20));
    const top = drawn[0]?.y ?? this.y;
    const box = { x: inner.x, y: top, width, height: this.y - top };
    if (colour) {
      // Translucent, so that the text on it stays legible in light and in dark.
      this.back.unshift(element('rect', { ...box, fill: colour, 'fill-opacity': 0.25 }));
      return box;
    }
    const corner = { x: box.x, y: top, ...tab };
    const frame = [element('rect', { ...box, ...LINE }), element('rect', { ...corner, ...LINE, fill: LIGHT.panel })];
    frame.push(...paintLabel(name, centreOf(corner), { size: SMALL_FONT_SIZE }));
    for (const { label, y } of drawn) {
      if (y > top) frame.push(element('path', { d: `M${box.x},${y}h${width}`, ...LINE, ...DASHES }));
      frame.push(...paintTag(label, centreOf({ x: box.x + tab.width + 8, y: y + 3, ...sizeOf(label) }), LIGHT.accent));
    }
    this.front.push(element('g', { class: 'block' }, ...frame));
    return box;
  }
}

export function drawSequence(sequence: Sequence): Picture {
  const columns = columnsOf(sequence);
  const timeline = new Timeline(columns);
  const areas = timeline.draw(sequence.steps);
  timeline.y += GAP;
  timeline.endActivations();
  const bottom = timeline.y + GAP / 2;
  const people = [...columns].flatMap(([each, x]) => {
    const [width, height] = [widthOf(each), heightOf(each)];
    areas.push({ x: x - width / 2, y: -height, width, height: bottom + 2 * height });
    const lifeline = element('path', { d: `M${x},0V${bottom}`, ...LINE, 'stroke-opacity': 0.5 });
    return [lifeline, paintParticipant(each, x, -height), paintParticipant(each, x, bottom)];
  });
  const said = everyStep(sequence.steps)
    .filter((step) => step.kind === 'message')
    .map(({ from, to, label }) =>
      `${wordsOf(from.label)} → ${wordsOf(to.label)} (${wordsOf(label)})`.replace(/ \(\)$/, ''),
    );
  return {
    elements: [...timeline.back, ...people, ...timeline.bars, ...timeline.front],
    bounds: boundsOf(areas),
    parts: said.length > 0 ? said : sequence.participants.map(({ label }) => wordsOf(label)),
    hasOwnColours: false,
  };
}
