#!/usr/bin/env node
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { requireWithCompileCache } from './compile-cache.ts';

// sharp works in Node's thread pool, which has four threads unless it is told otherwise before its first use.
if (availableParallelism() > 4) process.env.UV_THREADPOOL_SIZE ??= String(availableParallelism());

requireWithCompileCache(join(__dirname, 'main.js'));
