import type { Translation } from '../english.ts';
import { pt } from './pt.ts';

/** Portuguese, as written in Portugal. */
export const ptPt: Translation = {
  ...pt,
  tags: 'Etiquetas',
  posts: 'Artigos',
  all_tags: 'Todas as etiquetas',
  all_posts: 'Todos os artigos',
  tags_and_history: 'Etiquetas e arquivo',

  pinned: 'Afixado',
  untagged: 'sem etiqueta',
  updated: 'atualizado a {date}',
  read_more: 'Continuar a ler',
  newer: 'Seguinte',
  older_and_newer: 'Artigos anterior e seguinte',

  older_posts: 'Artigos mais antigos',
  no_posts: 'Ainda não foi publicado nada.',
  no_tags: 'Ainda não há etiquetas.',
  posts_tagged: 'Artigos com a etiqueta {name}',
  posts_with_tag: 'Artigos com a etiqueta {name}:',
  tag_feed: 'Feed desta etiqueta',

  not_found_text: 'Não há nada neste endereço. Experimente a {home} ou o {archive}.',
  searching: 'A pesquisar…',
  no_results: 'Não foi encontrado nada.',

  missing: 'Em falta',
  todo: 'Por fazer',
  section: 'Secção',
  contents: 'Índice',
  heading_link: 'Ligação para esta secção',

  watch_video: 'Ver o vídeo',
  no_video: 'O seu navegador não consegue reproduzir este vídeo.',
  no_audio: 'O seu navegador não consegue reproduzir este áudio.',
  entity_diagram: 'Diagrama entidade-relação',
};
