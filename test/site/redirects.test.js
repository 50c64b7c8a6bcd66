import { expect, test } from 'vitest';
import { adoc, built } from './building.js';
import { first } from './reading.js';

/** Where each redirect page leads. */
function redirectsIn(site) {
  const found = site.list(/\.html$/).flatMap((address) => {
    const refresh = first(site.page(address), 'meta', { 'http-equiv': 'refresh' });
    if (!refresh) return [];
    return [[address, new URL(refresh.attribs.content.replace('0; url=', ''), `file:///${address}`).pathname.slice(1)]];
  });
  return Object.fromEntries(found);
}

test('every old address leads straight to the post, also when a title is changed back', () => {
  const site = built(adoc('one'));
  site.retitle('one', 'two');
  site.retitle('two', 'three');
  expect(redirectsIn(site)).toEqual({ 'one.html': 'three.html', 'two.html': 'three.html' });
  site.retitle('three', 'one');
  expect(redirectsIn(site)).toEqual({ 'two.html': 'one.html', 'three.html': 'one.html' });
});

test('an alias never takes the place of a live page', () => {
  const site = built({
    ...adoc('one', { aliases: 'two, one, index, /tags/, /2014/05/old/' }),
    ...adoc('two', { aliases: 'one' }),
  });
  expect(redirectsIn(site)).toEqual({ '2014/05/old/index.html': 'one.html' });
});

test('a redirect gives way to a new post at its address, and goes with its own post', () => {
  const site = built(adoc('new', { aliases: 'old, older' }));
  site.change(adoc('old'));
  expect(redirectsIn(site)).toEqual({ 'older.html': 'new.html' });
  site.np('D', 'new', '--yes');
  expect(redirectsIn(site)).toEqual({});
});
