// A title as a card can show it, in a font that lacks most of Unicode.

const BREAKING_SPACES = /(?:(?![\u00a0\u202f])[\s\p{Cc}\u200b])+/gu;
const INVISIBLE = /(?!\u200b)\p{Default_Ignorable_Code_Point}/gu;
/** A keycap's frame counts, and so does a code point kept for emoji that are newer than this Node. */
const EMOJI = /\p{Emoji}|\u20e3|(?=\p{Unassigned})\p{Extended_Pictographic}/u;
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;
/** No language stacks so many accents, and they would reach into the line above. */
const PILE_OF_MARKS = /\p{M}{4}/u;

/** Stands where an emoji was. No text has it, as control characters have become spaces. */
const GAP = '\0';
const GAPS = / *\0[\0 ]*/g;
const OPENING = /[\p{Ps}\p{Pi}]/u;
const CLOSING = /[\p{Pe}\p{Pf}.,:;!?…]/u;

/** Characters that the font lacks, and that look like one that it has. */
const LOOKALIKES: Record<string, string> = { '\u2011': '-', '\u202f': '\u00a0' };

function spellingOf(character: string, characters: ReadonlySet<string>): string | undefined {
  const spellings = [LOOKALIKES[character] ?? character, character.normalize('NFD')];
  const drawable = spellings.find((spelling) => [...spelling].every((part) => characters.has(part)));
  return drawable ?? (EMOJI.test(character) ? GAP : undefined);
}

function withoutGaps(text: string): string {
  return text.replace(GAPS, (gap, at: number) =>
    OPENING.test(text.charAt(at - 1)) || CLOSING.test(text.charAt(at + gap.length)) ? '' : ' ',
  );
}

/**
 * The text on one line and without its emoji. Undefined if any other character is not among `characters`, or if the
 * emoji were all that it said.
 */
export function drawableText(text: string, characters: ReadonlySet<string>): string | undefined {
  const line = text.replace(INVISIBLE, '').replace(BREAKING_SPACES, ' ');
  const spellings = [...line.normalize('NFC')].map((character) => spellingOf(character, characters));
  if (spellings.includes(undefined)) return undefined;
  const spelled = spellings.join('');
  if (PILE_OF_MARKS.test(spelled) || (spelled.includes(GAP) && !LETTER_OR_DIGIT.test(spelled))) return undefined;
  return withoutGaps(spelled).trim();
}
