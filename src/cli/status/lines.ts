// Sets a status report as lines of text.
import { formatDistanceStrict } from 'date-fns/formatDistanceStrict';
import { describeProblem } from '../../base/problem.ts';
import type { CommandLines } from '../command-lines.ts';
import { alignedWithNotes, type Column } from '../terminal/columns.ts';
import { counted, type Part } from '../terminal/output.ts';
import type { Report } from './report.ts';

const INDENT = '  ';
const MINUTE = 60_000;

/** What a title and its figures keep of a line, however long the commands are. */
const KEPT_FROM_COMMANDS = 48;

const TITLE: Column = { shrinks: true };
const FIGURE: Column = { alignsRight: true };

const OTHER_CHANGES = { settings: 'the settings', theme: 'the theme', np: 'the version of np' };

export interface View {
  width: number;
  /** How many entries a section shows. */
  most: number;
  now: number;
  commands: CommandLines;
}

type Lines = Part[][];

function age(stamp: string, { now }: View): string {
  const time = Date.parse(stamp);
  if (time <= now && now - time < MINUTE) return 'just now';
  return formatDistanceStrict(time, now, { addSuffix: true });
}

const wordCount = (words: number | null): Part => ['dim', words === null ? '' : counted(words, 'word')];

function table(rows: Lines, columns: Column[], { width }: View): Lines {
  const total = width - INDENT.length;
  return alignedWithNotes(rows, columns, total, Math.min(total - KEPT_FROM_COMMANDS, total / 2));
}

const section = (heading: string, lines: Lines): Lines =>
  lines.length > 0 ? [[['bold', heading]], ...lines.map((line) => [INDENT, ...line])] : [];

/** Nothing is cut from output that is piped. */
const wholeStatus = ({ commands }: View) => `${commands.np('status')} | cat`;

/** The lines of the first entries, and one for the rest if that saves any. */
function cut<T>(entries: T[], view: View, linesOf: (entries: T[]) => Lines, listsAll = wholeStatus(view)): Lines {
  if (entries.length <= view.most + 1) return linesOf(entries);
  return [...linesOf(entries.slice(0, view.most)), [['dim', `and ${entries.length - view.most} more: `], listsAll]];
}

function draftLines({ drafts }: Report, view: View): Lines {
  const rows = drafts.map(({ title, path, edited, words, command }): Part[] => [
    title,
    ['dim', age(edited, view)],
    wordCount(words),
    command ?? ['dim', path],
  ]);
  const listsAll = drafts.every(({ path }) => path.startsWith('drafts/')) ? view.commands.np('l', 'd') : undefined;
  return section(
    'Drafts',
    cut(rows, view, (shown) => table(shown, [TITLE, FIGURE, FIGURE], view), listsAll),
  );
}

function waitingLines({ waiting }: Report, view: View): Lines {
  const rowOf = ({ title, published, due, command }: Report['waiting'][number]): Part[] => {
    const when = age(published ?? '', view);
    return [title, due ? ['yellow', `due ${when}`] : ['dim', when], command ?? ''];
  };
  const due = waiting.filter(({ due }) => due);
  // With no docroot all posts are due, and would crowd out those that do wait.
  const dueRows: Lines =
    due.length > view.most
      ? [[counted(due.length, 'post'), ['yellow', 'not in the site yet'], view.commands.np('r')]]
      : due.map(rowOf);
  const rows = [...dueRows, ...waiting.filter(({ due }) => !due).map(rowOf)];
  return section(
    'Waiting',
    cut(rows, view, (shown) => table(shown, [TITLE, {}], view)),
  );
}

function unfinishedLines({ unfinished }: Report, view: View): Lines {
  const rows = unfinished.map(({ title, words, command }) => [title, wordCount(words), command ?? '']);
  return section(
    'Unfinished edits',
    cut(rows, view, (shown) => table(shown, [TITLE, FIGURE], view)),
  );
}

function problemLines({ problems }: Report, view: View): Lines {
  const linesOf = (shown: Report['problems']) =>
    shown.flatMap(({ file, line, cause, fix, command }, at): Lines => {
      const text = describeProblem({ file, line: line ?? undefined, cause, fix: fix ?? undefined });
      return command && shown[at + 1]?.file !== file ? [[text], [INDENT, command]] : [[text]];
    });
  return section('Problems', cut(problems, view, linesOf, view.commands.np('check')));
}

function deployLines({ deploy }: Report, view: View): Lines {
  if (!deploy) return [];
  const { target, deployed, changes, command } = deploy;
  if (!changes) {
    const unknown = `This copy of the blog has no record of a deploy ${target === 'deploy_command' ? 'by' : 'to'} ${target},`;
    return section('Deploy', [[unknown], ['so np cannot tell what has changed.'], [INDENT, command]]);
  }
  if (!command) return [[`Nothing has changed since the last deploy, ${age(deployed, view)}.`]];
  const rowsOf = (change: string, names: string[]) => names.map((name): Part[] => [['dim', change], name]);
  const ofPosts = (['new', 'changed', 'gone'] as const).flatMap((change) =>
    rowsOf(
      change,
      changes[change].map(({ title }) => title),
    ),
  );
  const others = changes.other.map((part) => OTHER_CHANGES[part]);
  const rows = [
    ...rowsOf('changed', others.length > 0 ? [others.join(', ')] : []),
    ...ofPosts,
    ...rowsOf('file', changes.files),
  ];
  return section(`Since the last deploy, ${age(deployed, view)}`, [
    ...cut(rows, view, (shown) => table(shown, [{}, TITLE], view)),
    [INDENT, command],
  ]);
}

export function statusLines(report: Report, view: View): Lines {
  const sections = [draftLines, waitingLines, unfinishedLines, problemLines].map((linesOf) => linesOf(report, view));
  const nothing: Lines = [['No drafts, waiting posts, unfinished edits or problems.']];
  const unchecked: Lines = [
    [['dim', `The text of ${counted(report.unchecked, 'source')} was not checked: `], view.commands.np('check')],
  ];
  return [
    ...(sections.some((lines) => lines.length > 0) ? sections : [nothing]),
    report.unchecked > 0 ? unchecked : [],
    deployLines(report, view),
  ]
    .filter((lines) => lines.length > 0)
    .flatMap((lines, at) => (at > 0 ? [[], ...lines] : lines));
}
