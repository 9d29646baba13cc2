const PATH_SHAPE = /^[\p{L}\p{M}\p{N}_.@+()[\]/ -]{2,300}$/u;
const LOCATION_SUFFIX =
  /(:L?\d+([-:,]\d+){0,9}|#L\d+(-L?\d+)?|(?<=\.\w{1,9})(#[a-z][\w-]*|::?[A-Za-z_][\w:]{0,200}(\(\))?))$/;
const BARE_FILE_NAME = /^([A-Z]\w*file|justfile)$/;
const MAX_LENGTH = 400;

/** The path that quoted text could be, without a `:42` suffix. `undefined` when it has another shape. */
export function pathIn(text: string): string | undefined {
  if (text.length > MAX_LENGTH || (!text.includes('.') && !text.includes('/') && !BARE_FILE_NAME.test(text))) {
    return undefined;
  }
  const path = text.replace(LOCATION_SUFFIX, '');
  return PATH_SHAPE.test(path) && /[\p{L}\p{N}]/u.test(path) ? path : undefined;
}
