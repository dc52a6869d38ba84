import { scan } from 'react-scan';

window.scannedCommits = 0;
scan({ enabled: true, showToolbar: true, onCommitFinish: () => window.scannedCommits++ });
