#!/usr/bin/env node
import { useCompiledCode } from './compiled-code.ts';

useCompiledCode();
import('./main.ts');
