export const RENDERER_NAMES = [
  'github',
  'mkdocs',
  'docusaurus',
  'vitepress',
  'mdbook',
  'hugo',
  'jekyll',
  'starlight',
  'sphinx',
  'antora',
  'obsidian',
  'foam',
  'other',
] as const;

export type RendererName = (typeof RENDERER_NAMES)[number];
