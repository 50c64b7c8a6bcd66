// What a browser does with an element, by its name.

export const names = (list: string): Set<string> => new Set(list.split(' '));

export const VOID = names('area base br col embed hr img input link meta param source track wbr');

/** Their content is not read as markup, so nothing but their own end tag ends them. */
export const RAW_TEXT = names('iframe noembed noframes script style textarea title xmp');

/** Their content is not shown as part of the text around them. */
export const HIDING = new Set([
  ...RAW_TEXT,
  ...names('audio canvas datalist details dialog math meter noscript object progress rp select svg template video'),
]);

/** HTML lets an author leave their end tags out. */
export const END_OPTIONAL = names('caption colgroup dd dt li optgroup option p rt tbody td tfoot th thead tr');

export const KNOWN = new Set([
  ...VOID,
  ...HIDING,
  ...END_OPTIONAL,
  ...names(
    'a abbr acronym address article aside b bdi bdo big blockquote body button center cite code data del dfn dir ' +
      'div dl em fieldset figcaption figure font footer form frameset h1 h2 h3 h4 h5 h6 head header hgroup html i ' +
      'ins kbd label legend main map mark marquee menu nav nobr ol output picture pre q ruby s samp search section ' +
      'slot small span strike strong sub summary sup table time tt u ul var',
  ),
]);

/** A link cannot stand in these, as they take the click. */
export const CLICKABLE = names('a button summary label');
