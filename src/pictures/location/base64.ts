/** The characters of base64 in XML or in a URL, where it may be broken into lines or escaped. */
export const BASE64 = String.raw`[\w+/=\s&#;%]+`;

/** The same string if `edit` returns what it was given. */
export function editBase64(text: string, edit: (bytes: Buffer) => Buffer): string {
  const digits = text.replace(/&#(x?)([\da-f]{1,4});|%([\da-f]{2})/gi, (_, x, reference, escaped) =>
    String.fromCharCode(Number.parseInt(reference ?? escaped, x || escaped ? 16 : 10)),
  );
  const bytes = Buffer.from(digits, 'base64');
  const edited = edit(bytes);
  return edited === bytes ? text : edited.toString('base64');
}
