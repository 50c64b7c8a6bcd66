import type { Head } from '../arrowheads.ts';
import type { Label } from '../label.ts';

export interface Participant {
  label: Label;
  isActor: boolean;
}

export interface Message {
  kind: 'message';
  from: Participant;
  to: Participant;
  label: Label;
  isDashed: boolean;
  head?: Head;
  isTwoWay: boolean;
  /** The receiver becomes active with it. */
  activates: boolean;
}

export interface Note {
  kind: 'note';
  side: 'left' | 'right' | 'over';
  from: Participant;
  to: Participant;
  label: Label;
}

export interface Activation {
  kind: 'activate' | 'deactivate';
  participant: Participant;
}

export interface Block {
  kind: 'block';
  /** `loop`, `alt` and so on. */
  word: string;
  /** That of a `rect`, which has no frame. */
  colour?: string;
  branches: { label: Label; steps: Step[] }[];
}

export type Step = Message | Note | Activation | Block;

export interface Sequence {
  participants: Participant[];
  steps: Step[];
}

export const everyStep = (steps: Step[]): Step[] =>
  steps.flatMap((step) => (step.kind === 'block' ? step.branches.flatMap((branch) => everyStep(branch.steps)) : step));
