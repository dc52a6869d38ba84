import './load-bluebird.ts';
import '../../../causes/apps/transparency.tsx';
