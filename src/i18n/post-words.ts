import type { Phrase } from './phrase.ts';

/** What a diagram's alt text is made of, if its author gives none. */
export const DIAGRAM_WORDS = {
  flowchart: 'Flowchart',
  sequence_diagram: 'Sequence diagram',
  state_diagram: 'State diagram',
  class_diagram: 'Class diagram',
  entity_diagram: 'Entity relationship diagram',
  chart: 'Chart',
  graph: 'Graph',
  diagram: 'Diagram',
  diagram_start: 'start',
  diagram_end: 'end',
  diagram_choice: 'choice',
  diagram_fork: 'fork or join',
  diagram_and: 'and',
  diagram_more: 'and {number} more',
} satisfies Record<string, Phrase>;

/** The words that np puts inside a post, in English. Their keys are a promise: `[words]` and snippets name them. */
export const POST_WORDS = {
  // Admonitions and callouts.
  note: 'Note',
  tip: 'Tip',
  important: 'Important',
  warning: 'Warning',
  caution: 'Caution',
  summary: 'Summary',
  info: 'Info',
  success: 'Success',
  question: 'Question',
  faq: 'FAQ',
  failure: 'Failure',
  missing: 'Missing',
  danger: 'Danger',
  error: 'Error',
  bug: 'Bug',
  quote: 'Quote',
  todo: 'To do',
  done: 'Done',

  // Captions and cross-references. A number follows each.
  figure: 'Figure',
  table: 'Table',
  example: 'Example',
  appendix: 'Appendix',
  part: 'Part',
  chapter: 'Chapter',
  section: 'Section',

  contents: 'Table of Contents',
  details: 'Details',
  heading_link: 'Link to this section',
  view_footnote: 'View footnote.',
  full_size: 'Full size',

  // Players.
  video: 'Video',
  watch_video: 'Watch the video',
  on_youtube: 'on YouTube',
  on_vimeo: 'on Vimeo',
  no_video: 'Your browser does not support the video tag.',
  no_audio: 'Your browser does not support the audio tag.',

  ...DIAGRAM_WORDS,
} satisfies Record<string, Phrase>;
