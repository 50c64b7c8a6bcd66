const ISO_639_1 = `aa ab ae af ak am an ar as av ay az ba be bg bi bm bn bo br bs ca ce ch co cr cs cu cv cy da de dv dz
  ee el en eo es et eu fa ff fi fj fo fr fy ga gd gl gn gu gv ha he hi ho hr ht hu hy hz ia id ie ig ii ik io is it iu
  ja jv ka kg ki kj kk kl km kn ko kr ks ku kv kw ky la lb lg li ln lo lt lu lv mg mh mi mk ml mn mr ms mt my na nb nd
  ne ng nl nn no nr nv ny oc oj om or os pa pi pl ps pt qu rm rn ro ru rw sa sc sd se sg si sk sl sm sn so sq sr ss st
  su sv sw ta te tg th ti tk tl tn to tr tt tw ty ug uk ur uz ve vi vo wa wo xh yi yo za zh zu iw in`;

const WITHOUT_TWO_LETTERS = `ang arz ast bar bho ceb chr ckb cmn crh dsb fil frr fur grc gsw hak haw hsb jbo kab kok lad
  lzh mai nan nap nds non pap sah scn sco smn syr szl tok vec wuu yue zgh`;

const KNOWN = new Set(`${ISO_639_1} ${WITHOUT_TWO_LETTERS}`.split(/\s+/));

/**
 * A language's tag as HTML wants it. Other generators' posts say `language: go` or `lang: sql` of their code, so a bare
 * word counts only if it is the code of a language that people write in.
 */
export function languageTag(written: string): string | undefined {
  if (!/^[a-z]{2,3}(?:[-_][a-z\d]{2,8})*$/i.test(written)) return undefined;
  const [first = '', ...rest] = written.split(/[-_]/);
  return KNOWN.has(first.toLowerCase()) || /^[A-Z][a-zA-Z]/.test(rest[0] ?? '')
    ? [first.toLowerCase(), ...rest].join('-')
    : undefined;
}
