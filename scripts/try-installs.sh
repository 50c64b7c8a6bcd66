#!/bin/sh
# Installs np from a tarball and from a git URL, outside the checkout, and publishes posts with math, code and pictures with each.
set -eu
checkout=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

npm pack --silent --pack-destination "$work" >/dev/null
# A repository of the files as they are now, committed or not.
git init -q "$work/repository"
git ls-files -z --cached --others --exclude-standard | tar --null --ignore-failed-read -cf - -T - | tar -xf - -C "$work/repository"
git -C "$work/repository" add -A
git -C "$work/repository" -c user.name=np -c user.email=np@example.org commit -qm 'The checkout'

try() {
  name=$1
  shift
  cd "$work"
  npm install --global --prefix "$work/$name" --no-audit --no-fund "$@"
  np=$work/$name/bin/np
  "$np" init "$name-blog" --url https://example.org
  cd "$name-blog"
  printf 'tex#x^2#\n\n[source,python]\nimport os\n' | "$np" n Hello world --body - --publish
  printf '%s\n' 'In *Markdown*.' '```zig' 'const a = 1;' '```' | "$np" n Second --format md --body - --publish
  EDITOR=true BROWSER=true "$np" E second --port 0
  grep -q 'class="katex"' published/docroot/hello-world.html
  grep -q 'hljs-keyword' published/docroot/hello-world.html
  grep -q 'hljs-keyword' published/docroot/second.html
  test -s published/docroot/includes/np/math/KaTeX_Main-Regular.woff2
  mkdir published/pages
  cp "$checkout/published/adoc/how-far-is-the-horizon/sea.jpg" "$checkout/test/fixtures/pictures/named-p3.heic" published/pages/
  printf '%s\n' '![Sea](/sea.jpg) ![Halves](/named-p3.heic)' '```dot' 'digraph { a -> b }' '```' '```mermaid' 'graph TD; A-->B' '```' |
    "$np" n Pictures --format md --body - --publish
  pictures=published/docroot/includes/np/pictures
  ls "$pictures"/sea-*-720.webp "$pictures"/named-p3-*.webp "$pictures"/card-*.png
  test "$(ls "$pictures"/diagram-*.svg | wc -l)" = 2
  "$work/$name/bin/nopress" check
  cd "$checkout"
}

try tarball "$work"/nopress-*.tgz
try git --install-links "git+file://$work/repository"
