// The entry point of a thread that runs features' jobs, one at a time.
import { parentPort } from 'node:worker_threads';
import { lowerPriority } from '../../../util/priority.js';

// On Linux a priority belongs to one thread, so on a busy machine this lets webhooks go ahead of jobs.
if (process.platform === 'linux') lowerPriority();

// Loading is the heaviest thing that a new thread does, so it comes after.
const [{ serveJobs }, { FEATURES }] = await Promise.all([import('./serve-jobs.js'), import('../../features.js')]);
if (parentPort) serveJobs(parentPort, FEATURES);
