import './devtools.ts';
import './counter.tsx';
