const SOURCE = new RegExp(
  `\\.(${[
    '[cm]?[jt]sx?|vue|svelte|astro|py|pyi|rb|rake|php|pl|pm|lua|vim|r|jl|sh|bash|zsh|fish|bats|ps1|nu',
    'go|rs|zig|nim|c|h|cc|cpp|cxx|hpp|m|mm|swift|java|kts?|scala|groovy|gradle|cs|fs|vb|dart',
    'exs?|erl|hs|ml|elm|clj[sc]?|el|lisp|rkt|sol|sql|proto|graphql|prisma|tf|nix|cmake|mk|f90|cr|d|v',
  ].join('|')})$|(^|/)(Makefile|Dockerfile|[Jj]ustfile|Rakefile)$`,
  'i',
);

/** Whether a file is a program's text, and not data or prose. */
export function isSource(path: string): boolean {
  return SOURCE.test(path);
}
