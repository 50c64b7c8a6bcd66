import { Refusal } from '../../base/problem.ts';
import type { Blog } from '../../blog/blog.ts';
import { readCatalog } from '../../blog/catalog/catalog.ts';
import { countTags, type TagCount } from '../../blog/catalog/tag-counts.ts';
import { ranking } from '../../blog/catalog/title-search.ts';
import { renameTagSteps, setTagsSteps } from '../../blog/changes/tag-changes.ts';
import { isShownCopy } from '../../blog/changes/unfinished.ts';
import { REDIRECTS_FILE } from '../../blog/redirects.ts';
import type { Post } from '../../post/post.ts';
import { tagKey, tagName, tagsListed, UNTAGGED } from '../../post/tags.ts';
import { choosePost } from '../choose-post.ts';
import { type Invocation, openBlog, usageError } from '../invocation.ts';
import { changeBlog } from '../rebuilding.ts';
import { counted, hasTerminal } from '../terminal/output.ts';
import { confirm } from '../terminal/questions.ts';

const nameOf = (tag: TagCount) => tag.name;

const tagNamed = (tags: TagCount[], name: string) => tags.find((tag) => tagKey(tag.name) === tagKey(tagName(name)));

async function chooseTag(tags: TagCount[], query: string): Promise<TagCount> {
  const exact = tagNamed(tags, query);
  if (exact) return exact;
  if (!query && !hasTerminal()) throw usageError('Name the tag, as in: np t Tea --to Drinks');
  const candidates = (await ranking(tags, nameOf))(query);
  if (!candidates[0] || !hasTerminal()) {
    const way = candidates[0] ? `Did you mean "${candidates[0].name}"?` : 'np l t lists the tags';
    throw new Refusal(`No post has the tag "${query}". ${way}`);
  }
  return (await import('../terminal/prompts.ts')).pick('Rename which tag?', await ranking(candidates, nameOf), nameOf);
}

async function newName(invocation: Invocation, from: string): Promise<string> {
  let given = invocation.value('to');
  if (given === undefined && !hasTerminal()) throw new Refusal('There is no terminal to ask at, so add --to NAME');
  given ??= await (await import('../terminal/prompts.ts')).askText(`New name for "${from}":`);
  if (!tagName(given) || /[,，]/.test(given))
    throw usageError("A tag's name cannot be empty or hold a comma. Give one name");
  return tagName(given);
}

/** A tag that the blog has already keeps its spelling. */
async function setTags(blog: Blog, posts: Post[], query: string, list: string | undefined): Promise<void> {
  if (list === undefined) throw usageError('Give the tags, as in: np t --post "My post" --to "Tea, Water"');
  const among = posts.filter(({ place }) => place !== 'pages');
  const { file, title } = await choosePost(blog, { query, verb: 'Change the tags of', among });
  const others = countTags(among.filter((post) => post.file !== file));
  const listed = tagsListed(list).map((name) => tagNamed(others, name)?.name ?? name);
  const tags = listed.length > 0 ? listed : [UNTAGGED];
  await changeBlog(blog, () => ({
    label: `change the tags of "${title}"`,
    steps: setTagsSteps(blog.root, file, tags),
    news: `The tags of "${title}" are: ${tags.join(', ')}.`,
  }));
}

export async function run(invocation: Invocation): Promise<void> {
  const blog = await openBlog(invocation);
  const { posts } = await readCatalog(blog);
  const query = invocation.value('post');
  if (query !== undefined && invocation.text) throw usageError('With --post, give the tags after --to');
  if (query !== undefined) return setTags(blog, posts, query, invocation.value('to'));
  const tags = countTags(posts);
  const tag = await chooseTag(tags, invocation.text);
  const [from, to] = [tag.name, await newName(invocation, tag.name)];
  const into = tagNamed(tags, to);
  const merges = into !== undefined && into !== tag;
  if (merges) await confirm(`Merge "${from}" into the existing tag "${into.name}"?`, invocation.flag('yes'));

  await changeBlog(blog, async () => {
    // Posts may have come and gone while a question was open, or while another np had the lock.
    const { posts } = await readCatalog(blog);
    const steps = renameTagSteps(blog.root, posts, from, to);
    const count = steps.filter(({ file }) => !isShownCopy(file) && file !== REDIRECTS_FILE).length;
    const done = merges ? `Merged "${from}" into` : `Renamed "${from}" to`;
    return {
      label: `rename the tag "${from}" to "${to}"`,
      steps,
      news: steps.length > 0 ? `${done} "${to}" in ${counted(count, 'post')}.` : `The tag is "${to}" already.`,
    };
  });
}
