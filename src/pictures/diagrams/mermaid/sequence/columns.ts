// The participants of a sequence diagram: how far apart they stand, and their heads.
import { LIGHT } from '../../canvas.ts';
import { element, type SvgElement } from '../../svg-tree.ts';
import { centreOf } from '../geometry.ts';
import { measure, paintLabel, SMALL_FONT_SIZE } from '../label.ts';
import { everyStep, type Participant, type Sequence } from './sequence.ts';

const FIGURE_HEIGHT = 34;

export const widthOf = ({ label }: Participant) => Math.max(72, measure(label).width + 24);
export const heightOf = ({ label, isActor }: Participant) => measure(label).height + (isActor ? FIGURE_HEIGHT + 6 : 18);

/** The place of each lifeline, such that every text fits between the two that it belongs to. */
export function columnsOf({ participants, steps }: Sequence): Map<Participant, number> {
  const gaps = everyStep(steps).flatMap((step) => {
    if (step.kind !== 'message' && step.kind !== 'note') return [];
    const [left = 0, right = 0] = [step.from, step.to].map((each) => participants.indexOf(each)).sort((a, b) => a - b);
    const width = measure(step.label, SMALL_FONT_SIZE).width + 44;
    const before = { left: left - 1, right: left, width };
    const after = { left, right: left + 1, width };
    if (left !== right) return { left, right, width: step.kind === 'note' ? width - 60 : width };
    if (step.kind === 'message' || step.side === 'right') return after;
    return step.side === 'left' ? before : [before, after].map((gap) => ({ ...gap, width: width / 2 }));
  });
  const places: number[] = [];
  for (const [index, participant] of participants.entries()) {
    const previous = participants[index - 1];
    const beside = previous ? (places.at(-1) ?? 0) + (widthOf(previous) + widthOf(participant)) / 2 + 24 : 0;
    const needed = gaps.filter(({ left, right }) => right === index && left >= 0);
    places.push(Math.max(beside, ...needed.map(({ left, width }) => (places[left] ?? 0) + width)));
  }
  return new Map(participants.map((participant, index) => [participant, places[index] ?? 0]));
}

export function paintParticipant(participant: Participant, x: number, y: number): SvgElement {
  const box = { x: x - widthOf(participant) / 2, y, width: widthOf(participant), height: heightOf(participant) };
  const paint = { fill: LIGHT.panel, stroke: LIGHT.accent };
  const figure = `M${x},${y + 14}a6,6 0 1 1 0.1,0v11l-8,9m8,-9l8,9M${x - 10},${y + 19}h20`;
  const { isActor, label } = participant;
  return element(
    'g',
    { class: 'participant' },
    isActor
      ? element('path', { d: figure, ...paint, fill: 'none', 'stroke-width': 1.3 })
      : element('rect', { ...box, rx: 3, ...paint }),
    ...paintLabel(label, { x, y: centreOf(box).y + (isActor ? FIGURE_HEIGHT / 2 : 0) }),
  );
}
