// Tells a `%%` that may start or end a Markdown comment from one that is part of a sentence.

export const before = (text: string, at: number) => text.slice(Math.max(0, at - 40), at).replace(/^.*\n/s, '');
export const after = (text: string, at: number) => text.slice(at + 2, at + 42).replace(/\n.*/s, '');

/** As in `5 %% 2`, `x %% y`, `a%%b`, `100%%` and `"%%"`. */
export function readsAsProse(text: string, at: number): boolean {
  const [left, right] = [before(text, at), after(text, at)];
  if (/\d$/.test(left) || (/\w$/.test(left) && /^(?:\d|[a-z]\b)/i.test(right)) || /:\/\/\S*$/.test(left)) return true;
  if (/["'(]$/.test(left) && /^["')]/.test(right)) return true;
  if (!/[\w)\]] $/.test(left) || !/^ [\w(-]/.test(right)) return false;
  return /^ [(-]*\d/.test(right) || (/(?:\b[a-z]|[\d)\]]) $/i.test(left) && /^ [(-]*[a-z]\b/i.test(right));
}
