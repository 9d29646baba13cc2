import { CONFIG_PATHS } from '../config/settings.js';
import { LocalRepository } from '../repo/local/local-repository.js';
import type { TreeEntry } from '../repo/tree.js';
import { isWithin, nameOf } from '../util/paths.js';

/**
 * A repository in which the files outside the opened folder are unreadable. Their names are still known, and git's
 * ignore files and the config still apply, or a good link that leaves the folder would be called broken.
 */
export class ConfinedRepository extends LocalRepository {
  override async read(entry: TreeEntry): Promise<Uint8Array | undefined> {
    const { path } = entry;
    const isSetting = nameOf(path) === '.gitignore' || CONFIG_PATHS.some((one) => one === path);
    return isWithin(path, this.folder) || isSetting ? super.read(entry) : undefined;
  }
}
