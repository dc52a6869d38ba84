import 'preact/debug';
