import asciidoc from 'eleventy-plugin-asciidoc';

export default function (config) {
  config.addPlugin(asciidoc);
  config.addGlobalData('layout', 'layout.njk');
  config.addCollection('posts', (all) => all.getFilteredByGlob('posts/*.adoc').reverse());
  config.addCollection('topics', (all) => {
    const topics = new Map();
    for (const post of all.getFilteredByGlob('posts/*.adoc').reverse()) {
      for (const name of post.data.tags) {
        if (!topics.has(name)) topics.set(name, { name, posts: [] });
        topics.get(name).posts.push(post);
      }
    }
    return [...topics.values()].sort((a, b) => b.posts.length - a.posts.length);
  });
  config.addFilter('first', (items, count) => items.slice(0, count));
  config.addFilter('opening', (html) => html.slice(0, html.indexOf('</p>')));
}
