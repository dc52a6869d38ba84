import './start-scan.ts';
import '../../../react/apps/counter.tsx';
