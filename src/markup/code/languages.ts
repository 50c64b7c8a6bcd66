/** highlight.js learns an alias only by loading its language, so the aliases are repeated here, with a few more. */
const ALIASES = `
  actionscript:as angelscript:asc apache:apacheconf applescript:osascript arduino:ino armasm:arm asciidoc:adoc
  autohotkey:ahk axapta:x++ bash:sh,zsh,ksh brainfuck:bf c:h capnproto:capnp clean:icl,dcl
  clojure:clj,edn,cljs,clojurescript cmake:cmake.in coffeescript:coffee,cson,iced cos:cls
  cpp:cc,c++,h++,hpp,hh,hxx,cxx crmsh:crm,pcmk crystal:cr csharp:cs,c# delphi:dpr,dfm,pas,pascal diff:patch
  django:jinja dns:bind,zone dockerfile:docker dos:bat,batch,cmd dust:dst elixir:ex,exs erlang:erl excel:xlsx,xls
  fortran:f90,f95 freedesktop:desktop,systemd fsharp:fs,f# gams:gms gauss:gss gcode:nc gherkin:feature go:golang
  graphql:gql handlebars:hbs,html.hbs,html.handlebars,htmlbars haskell:hs haxe:hx http:https hy:hylang inform7:i7
  ini:toml java:jsp javascript:js,jsx,mjs,cjs jboss-cli:wildfly-cli json:jsonc,json5 julia-repl:jldoctest
  kotlin:kt,kts,ktm,ktx lasso:lassoscript latex:tex lisp:elisp,emacs-lisp livescript:ls lua:pluto
  makefile:mk,mak,make markdown:md,mkdown,mkd mathematica:mma,wl mercury:m,moo mipsasm:mips moonscript:moon
  nestedtext:nt nginx:nginxconf nix:nixos objectivec:mm,objc,obj-c,obj-c++,objective-c++ openscad:scad perl:pl,pm
  pf:pf.conf pgsql:postgres,postgresql powershell:pwsh,ps,ps1 processing:pde protobuf:proto puppet:pp
  purebasic:pb,pbi python:py,gyp,ipython,python3 python-repl:pycon q:k,kdb qml:qt reasonml:re
  roboconf:graph,instances routeros:mikrotik ruby:rb,gemspec,podspec,thor,irb rust:rs scheme:scm,racket scilab:sci
  shell:console,shellsession,shell-session,terminal smalltalk:st sml:ml sql:mysql,sqlite stan:stanfuncs
  stata:do,ado step21:p21,step,stp stylus:styl tcl:tk twig:craftcms typescript:ts,tsx,mts,cts vbnet:vb
  vbscript:vbs verilog:v,sv,svh x86asm:asm,nasm xl:tao xml:html,xhtml,rss,atom,xjb,xsd,xsl,plist,wsf,svg,vue
  xquery:xpath,xq,xqm yaml:yml zephir:zep
`;

const BY_ALIAS = new Map(
  ALIASES.trim()
    .split(/\s+/)
    .flatMap((entry) => {
      const [language = '', ...aliases] = entry.split(/[:,]/);
      return aliases.map((alias) => [alias, language] as const);
    }),
);

const PLAIN = new Set(['text', 'txt', 'plain', 'plaintext', 'none']);

/** The name of the highlight.js grammar to look for, or undefined for plain text. */
export function languageNamed(name: string): string | undefined {
  const lower = name.toLowerCase();
  return PLAIN.has(lower) ? undefined : (BY_ALIAS.get(lower) ?? lower);
}
