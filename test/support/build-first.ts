import { execFileSync } from 'node:child_process';

/** Some tests run the built command and its parser process, so they must not find an older build. */
export default function buildFirst() {
  execFileSync(process.execPath, ['tools/build.mjs'], { stdio: 'inherit' });
}
