const TEMPLATE_PATH =
  /(^|[/._-])(templates?|archetypes|scaffolds?|skeletons?|boilerplates?|blueprints?)([/._-]|$)|\{\{/i;

/** Whether a path is one at which people keep the moulds for other docs. */
export function isTemplate(path: string): boolean {
  return TEMPLATE_PATH.test(path);
}

/** Whether a value is left for a person or a generator to fill in. */
export function isPlaceholder(text: string): boolean {
  return /\{[{%]|<%|\$\{|^[<[{]|^\$|yyyy|^(tbd|todo|n\/a|none|never|-)?$/i.test(text);
}
