import { index, route } from '@react-router/dev/routes';

export default [index('./home.jsx'), route('help', './help.jsx'), route('receipt', './receipt.js')];
