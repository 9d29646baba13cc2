// The entry point of a thread that runs features' jobs, one at a time.
import { getPriority, setPriority } from 'node:os';
import { parentPort } from 'node:worker_threads';

// On Linux a priority belongs to one thread, so on a busy machine this lets webhooks go ahead of jobs.
if (process.platform === 'linux') setPriority(Math.min(getPriority() + 5, 19));

// Loading is the heaviest thing that a new thread does, so it comes after.
const [{ serveJobs }, { FEATURES }] = await Promise.all([import('./serve-jobs.js'), import('../../features.js')]);
if (parentPort) serveJobs(parentPort, FEATURES);
