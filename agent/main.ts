// First, because it imports the picker, whose listeners must come before all others.
import { start } from './start.ts';
import { installPreact } from './adapters/preact/install.ts';
import { installReact } from './adapters/react/install.ts';
import { installRuntimeBridge } from './adapters/runtime/install.ts';

// The runtime goes first: it must be the one to describe its own proxies.
start([installRuntimeBridge, installPreact, installReact]);
