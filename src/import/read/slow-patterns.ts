// A regular expression from an old site may take longer than anyone can wait, and only node:vm can stop one.
import { createContext, Script } from 'node:vm';
import { errorCode } from '../../blog/disk.ts';

const MILLISECONDS = 2000;

/** The script is np's own. The site's pattern reaches it as a value. */
const TRIAL = new Script('text.replace(pattern, "")');
const values = createContext();
/** Each is waited for once, however many posts it would be applied to. */
const slowSources = new Set<string>();

/** Whether a pattern would take too long to find its matches in a text. */
export function isTooSlow({ source, flags }: RegExp, text: string): boolean {
  if (slowSources.has(source)) return true;
  try {
    Object.assign(values, { text, pattern: new RegExp(source, `${flags.replace('g', '')}g`) });
    TRIAL.runInContext(values, { timeout: MILLISECONDS });
    return false;
  } catch (error) {
    if (errorCode(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT') slowSources.add(source);
    return true;
  }
}
