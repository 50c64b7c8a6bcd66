#!/usr/bin/env node
import { join } from 'node:path';
import { requireWithCompileCache } from './compile-cache.ts';

requireWithCompileCache(join(__dirname, 'main.js'));
