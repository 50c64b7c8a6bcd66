/** Splits a command at its spaces, keeping quoted parts whole. */
export function wordsOf(command: string): string[] {
  const words = command.match(/(?:"[^"]*"|'[^']*'|\\.|[^\s"'\\])+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'|\\(.)/g, '$1$2$3'));
}

function hasDisplay(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY, WSL_DISTRO_NAME } = process.env;
  return process.platform === 'darwin' || Boolean(DISPLAY || WAYLAND_DISPLAY || WSL_DISTRO_NAME);
}

/** The address is printed in any case, so a browser that does not start is no error. */
export async function openBrowser(url: string, setting: string): Promise<void> {
  const [name, ...args] = wordsOf(setting || process.env.BROWSER || '').filter((word) => word !== '%s');
  if (!name && !hasDisplay()) return;
  const { default: open } = await import('open');
  await open(url, name ? { app: { name, arguments: args } } : {}).catch(() => undefined);
}
