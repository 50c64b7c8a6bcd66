#!/usr/bin/env node
import { useCompiledCode } from './compile-cache.ts';

useCompiledCode();
import('./main.ts');
