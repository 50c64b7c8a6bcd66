// What np knows of the arguments of particular editors.

type Row<T> = [editors: RegExp, value: T];

const rowFor = <T>(rows: Row<T>[], name: string) => rows.find(([editors]) => editors.test(name))?.[1];

/** The same letter means another thing to each: `open -b` names an application, and `gvim -w` a file of keys. */
const WAIT_FLAGS: Row<RegExp>[] = [
  [/^open$/, /^(?:--wait-apps|-[etfFngjh]*W[a-zA-Z]*)$/],
  [/^[gm]?vim$/, /^(?:-g?fg?|--nofork|--remote(?:-tab)?-wait(?:-silent)?)$/],
  [/^(?:kate|kwrite)$/, /^(?:--block|-n?bn?)$/],
  [/^neovide$/, /^--no-?fork$/],
  [/^/, /^(?:--wait|-w|--block|--nofork)$/],
];

/** Whether the editor is told to return only when the file is closed. */
export const isToldToWait = (name: string, args: string[]) => args.some((arg) => rowFor(WAIT_FLAGS, name)?.test(arg));

const PLUS_LINE =
  /^(?:[ngm]?vim?|vim\.\w+|view|nano|pico|micro|emacs\w*|kak|joe|mg|ne|mcedit|vis|zile|geany|gedit|pluma|xed|bbedit)$/;

const AT_LINE: Row<(path: string, line: number) => string[]>[] = [
  [PLUS_LINE, (path, line) => [`+${line}`, path]],
  [/^(?:code(?:-insiders|-oss)?|codium|cursor)$/, (path, line) => ['--goto', `${path}:${line}`]],
  [/^(?:subl|sublime_text|zed|zeditor|hx|helix)$/, (path, line) => [`${path}:${line}`]],
  [/^(?:kate|kwrite|mate)$/, (path, line) => ['--line', String(line), path]],
];

/** The arguments that open a file, at a line if the editor is known to take one. */
export const fileArguments = (name: string, path: string, line: number | undefined) =>
  (line && rowFor(AT_LINE, name)?.(path, line)) || [path];
