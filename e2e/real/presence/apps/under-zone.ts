import 'zone.js';
import '../../../causes/apps/transparency.tsx';
