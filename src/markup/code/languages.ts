import TEXTMATE from './textmate-languages.json' with { type: 'json' };

/** highlight.js learns a name or an alias only by loading its language, so they are repeated here, with some more. */
const HIGHLIGHT_JS = `
  1c abnf accesslog actionscript:as ada angelscript:asc apache:apacheconf,htaccess applescript:osascript arcade
  arduino:ino armasm:arm asciidoc:adoc aspectj autohotkey:ahk autoit avrasm awk axapta:x++ bash:sh,zsh,ksh basic bnf
  brainfuck:bf c:h cal capnproto:capnp ceylon clean:icl,dcl clojure:clj,edn,cljs,clojurescript,cljc clojure-repl
  cmake:cmake.in coffeescript:coffee,cson,iced coq:rocq cos:cls cpp:cc,c++,h++,hpp,hh,hxx,cxx,cuda crmsh:crm,pcmk
  crystal:cr csharp:cs,c# csp css:postcss cython:pyx,pxd d dart delphi:dpr,dfm,pas,pascal diff:patch
  django:jinja,jinja2,j2,nunjucks,njk dns:bind,zone dockerfile:docker,containerfile dos:bat,batch,cmd dsconfig dts
  dust:dst ebnf elixir:ex,exs elm erb erlang:erl erlang-repl excel:xlsx,xls fix flix fortran:f90,f95
  freedesktop:desktop,systemd fsharp:fs,f# gams:gms gauss:gss gcode:nc gherkin:feature glsl gml go:golang golo gradle
  graphql:gql groovy:jenkinsfile haml handlebars:hbs,html.hbs,html.handlebars,htmlbars,mustache haskell:hs haxe:hx hsp
  http:https hy:hylang inform7:i7 ini:toml,conf,cfg,editorconfig,gitconfig irpf90 isbl java:jsp
  javascript:js,jsx,mjs,cjs jboss-cli:wildfly-cli json:jsonc,json5,jsonl,ndjson,geojson,jsonld julia:jl
  julia-repl:jldoctest kotlin:kt,kts,ktm,ktx lasso:lassoscript latex:tex ldif leaf less
  lisp:elisp,emacs-lisp,common-lisp,commonlisp livecodeserver livescript:ls llvm lsl lua:pluto makefile:mk,mak,make
  markdown:md,mkdown,mkd,mdx mathematica:mma,wl matlab maxima mel mercury:m,moo mipsasm:mips mizar mojolicious monkey
  moonscript:moon n1ql nestedtext:nt nginx:nginxconf nim nix:nixos node-repl nsis
  objectivec:mm,objc,obj-c,obj-c++,objective-c++,objective-c ocaml openscad:scad oxygene parser3 perl:pl,pm pf:pf.conf
  pgsql:postgres,postgresql php php-template pony powershell:pwsh,ps,ps1 processing:pde profile prolog properties
  protobuf:proto puppet:pp purebasic:pb,pbi python:py,gyp,ipython,python3,starlark,bazel,bzl,py3 python-repl:pycon
  q:k,kdb qml:qt r reasonml:re rib roboconf:graph,instances routeros:mikrotik rsl ruby:rb,gemspec,podspec,thor,irb
  ruleslanguage rust:rs sas scala scheme:scm,racket,rkt,guile scilab:sci scss
  shell:console,shellsession,shell-session,terminal,sh-session,bash-session smali smalltalk:st sml:ml sqf
  sql:mysql,sqlite,plsql,tsql,psql stan:stanfuncs stata:do,ado step21:p21,step,stp stylus:styl subunit swift
  taggerscript tap tcl:tk thrift tp twig:craftcms typescript:ts,tsx,mts,cts vala vbnet:vb vbscript:vbs vbscript-html
  verilog:v,sv,svh,systemverilog vhdl vim:viml,vimscript wasm:wat,wast wren x86asm:asm,nasm xl:tao
  xml:html,xhtml,rss,atom,xjb,xsd,xsl,plist,wsf,svg,vue,xslt,xaml xquery:xpath,xq,xqm yaml:yml zephir:zep
`;

/** Names by which an author asks for no colours. */
const PLAIN = new Set(
  `text txt plain plaintext plain-text none nohighlight no-highlight nohl raw verbatim ascii
  output stdout stderr log logs csv tsv tree pseudo pseudocode`.split(/\s+/),
);

const BY_NAME = new Map(
  [
    ...HIGHLIGHT_JS.trim()
      .split(/\s+/)
      .map((entry) => entry.split(/[:,]/)),
    ...Object.entries(TEXTMATE).map(([language, { aliases }]) => [language, ...aliases]),
  ].flatMap(([language = '', ...aliases]) => [language, ...aliases].map((name) => [name, language] as const)),
);

export const LANGUAGE_NAMES: ReadonlySet<string> = new Set([...BY_NAME.keys(), ...PLAIN]);

/** The name of the language to look for, or undefined for plain text. */
export function languageNamed(name: string): string | undefined {
  const lower = name.toLowerCase();
  return PLAIN.has(lower) ? undefined : (BY_NAME.get(lower) ?? lower);
}

/** For a language that highlight.js lacks: its TextMate grammar, then those of the languages that it embeds. */
export function textmateGrammars(language: string): readonly string[] | undefined {
  return Object.hasOwn(TEXTMATE, language) ? TEXTMATE[language as keyof typeof TEXTMATE].grammars : undefined;
}
