export { directoryFor, repositoryPath } from '../local/open-paths.js';
