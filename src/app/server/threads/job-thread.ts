// The entry point of a thread that runs features' jobs, one at a time.
import { parentPort } from 'node:worker_threads';
import { FEATURES } from '../../features.js';
import { serveJobs } from './serve-jobs.js';

if (parentPort) serveJobs(parentPort, FEATURES);
