// Unicode's mathematical alphabets, by the names that MathML's `mathvariant` has for them.

const LATIN = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
const GREEK = 'ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ';
const DIGITS = '0123456789';

/** The code points at which its runs start, and the letters that Unicode has elsewhere, each after its plain form. */
interface Alphabet {
  latin?: number;
  greek?: number;
  digits?: number;
  elsewhere?: string;
}

/** There are no slanted, script or fraktur digits, so those alphabets borrow the nearest that exist. */
const ALPHABETS = new Map<string, Alphabet>([
  ['normal', {}],
  ['bold', { latin: 0x1d400, greek: 0x1d6a8, digits: 0x1d7ce, elsewhere: 'Ϝ𝟊 ϝ𝟋' }],
  ['italic', { latin: 0x1d434, greek: 0x1d6e2, elsewhere: 'hℎ ı𝚤 ȷ𝚥' }],
  ['bold-italic', { latin: 0x1d468, greek: 0x1d71c, digits: 0x1d7ce }],
  ['script', { latin: 0x1d49c, elsewhere: 'Bℬ Eℰ Fℱ Hℋ Iℐ Lℒ Mℳ Rℛ eℯ gℊ oℴ' }],
  ['bold-script', { latin: 0x1d4d0, digits: 0x1d7ce }],
  ['fraktur', { latin: 0x1d504, elsewhere: 'Cℭ Hℌ Iℑ Rℜ Zℨ' }],
  ['double-struck', { latin: 0x1d538, digits: 0x1d7d8, elsewhere: 'Cℂ Hℍ Nℕ Pℙ Qℚ Rℝ Zℤ' }],
  ['bold-fraktur', { latin: 0x1d56c, digits: 0x1d7ce }],
  ['sans-serif', { latin: 0x1d5a0, digits: 0x1d7e2 }],
  ['bold-sans-serif', { latin: 0x1d5d4, greek: 0x1d756, digits: 0x1d7ec }],
  ['sans-serif-italic', { latin: 0x1d608, digits: 0x1d7e2 }],
  ['sans-serif-bold-italic', { latin: 0x1d63c, greek: 0x1d790, digits: 0x1d7ec }],
  ['monospace', { latin: 0x1d670, digits: 0x1d7f6 }],
]);

export const isVariant = (name: string): boolean => ALPHABETS.has(name);

/** A character that the variant has no form of stays as it is. */
export function inVariant(text: string, variant: string): string {
  const { latin, greek, digits, elsewhere } = ALPHABETS.get(variant) ?? {};
  const exceptions = elsewhere?.split(' ');
  return text.replace(/./gu, (character) => {
    const inRun = (run: string, start: number | undefined) =>
      start && run.includes(character) ? String.fromCodePoint(start + run.indexOf(character)) : undefined;
    const exception = exceptions?.find((pair) => pair.startsWith(character))?.slice(1);
    return exception ?? inRun(LATIN, latin) ?? inRun(GREEK, greek) ?? inRun(DIGITS, digits) ?? character;
  });
}
