import type { LanguageFn } from 'highlight.js';
import { requireLibrary } from '../../base/require-library.ts';

const KEYWORDS = `cdef cimport const cpdef cppclass ctypedef enum extern fused gil include inline noexcept nogil public
  readonly sizeof struct union volatile`;
const TYPES = 'bint char double long Py_ssize_t Py_UCS4 short signed size_t ssize_t unsigned void';

/** Neither highlight.js nor the TextMate collection has Cython, so it is read as Python with the words that it adds. */
export const cython: LanguageFn = (hljs) => {
  const python = (requireLibrary('highlight.js/lib/languages/python') as LanguageFn)(hljs);
  // The modes for parameters and f-strings share this object, which each call of the grammar makes anew.
  const words = python.keywords as Record<'keyword' | 'type' | 'literal', string[]>;
  words.keyword = [...words.keyword, ...KEYWORDS.split(/\s+/)];
  words.type = [...words.type, ...TYPES.split(' ')];
  words.literal = [...words.literal, 'NULL'];
  return { ...python, name: 'Cython', aliases: [] };
};
