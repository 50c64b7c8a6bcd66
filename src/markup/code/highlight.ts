import type { HLJSApi, LanguageFn } from 'highlight.js';
import { isTypo } from '../../base/nearest.ts';
import { requireLibrary } from '../../base/require-library.ts';
import { escapeHtml } from '../html/characters.ts';
import { LIMITS } from '../limits.ts';
import { cython } from './cython.ts';
import { LANGUAGE_NAMES, languageNamed, textmateGrammars } from './languages.ts';
import { highlightWithTextmate } from './textmate.ts';

/**
 * Each language has a highlighter of its own. A shared one would colour embedded code, such as the body of an
 * HTTP message, by whichever languages earlier posts had loaded.
 */
const highlighters = new Map<string, HLJSApi | undefined>();

/** `code` as HTML: coloured if the language is known, else only escaped. */
export function highlight(code: string, name: string | undefined): string {
  const language = name && code.length <= LIMITS.highlightedSize ? languageNamed(name) : undefined;
  if (!language) return escapeHtml(code);
  const grammars = textmateGrammars(language);
  if (grammars) return highlightWithTextmate(code, grammars);
  if (!highlighters.has(language)) highlighters.set(language, highlighterFor(language));
  return highlighters.get(language)?.highlight(code, { language, ignoreIllegals: true }).value ?? escapeHtml(code);
}

/** Whether a block of this name gets colours, or is plain on purpose. */
export function isKnownLanguage(name: string): boolean {
  const lower = name.toLowerCase();
  // An installed highlight.js may be newer than the list of names.
  return LANGUAGE_NAMES.has(lower) || grammarOf(lower) !== undefined;
}

/** The known name that an unknown one is a misspelling of. A short name is one slip away from too many. */
export function nearestLanguage(name: string): string | undefined {
  if (name.length < 4 || isKnownLanguage(name)) return undefined;
  const typed = name.toLowerCase();
  const near = [...LANGUAGE_NAMES].filter((known) => isTypo(typed, known));
  // The first letter is seldom the wrong one: `pyton` is Python, and `cyton` is Cython.
  return near.find((known) => known[0] === typed[0]) ?? near[0];
}

function highlighterFor(language: string): HLJSApi | undefined {
  if (!grammarOf(language)) return undefined;
  const highlighter = (requireLibrary('highlight.js/lib/core') as HLJSApi).newInstance();
  const wanted = new Set([language]);
  for (const name of wanted) {
    const grammar = grammarOf(name);
    if (!grammar) continue;
    highlighter.registerLanguage(name, grammar);
    for (const embedded of embeddedLanguages(highlighter.getLanguage(name))) wanted.add(embedded);
  }
  return highlighter;
}

function grammarOf(language: string): LanguageFn | undefined {
  if (language === 'cython') return cython;
  if (!/^[a-z\d-]+$/.test(language)) return undefined;
  try {
    return requireLibrary(`highlight.js/lib/languages/${language}`) as LanguageFn;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND') return undefined;
    throw error;
  }
}

function embeddedLanguages(grammar: unknown): string[] {
  const names: string[] = [];
  const modes = new Set([grammar]);
  for (const mode of modes) {
    for (const [key, value] of Object.entries(mode ?? {})) {
      if (key === 'subLanguage') names.push(...[value].flat().map(String));
      else if (key !== 'keywords' && typeof value === 'object') modes.add(value);
    }
  }
  return names;
}
