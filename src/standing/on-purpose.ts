const IN_TESTS = /(^|\/)_*(tests?|e2e|test[-_]site\w*)_*\//i;
const NAMED_AS_BROKEN =
  /(^|[/_.-])(broken|dangling|invalid|bad|malformed|loop|cycle|cyclic|circular|missing|non-?existent)/i;

export function isAmongTests(path: string): boolean {
  return IN_TESTS.test(path);
}

/** Tests keep files that are wrong on purpose, and name them so. */
export function isBrokenOnPurpose(path: string): boolean {
  return isAmongTests(path) && NAMED_AS_BROKEN.test(path);
}
