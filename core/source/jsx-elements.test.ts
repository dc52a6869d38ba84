import { expect, test } from 'vitest';
import { findElements } from './jsx-elements.ts';

const themesIn = (text: string) => findElements(text, 'app.jsx').filter(({ tag }) => tag === 'Theme');

test.each([
  ['two returns', 'function A() { if (a) return <Theme a />; return <Theme b />; }', true],
  ['two branches', 'const A = () => <p>{a ? <Theme a /> : <Theme b />}</p>', true],
  ['one place in two returns', 'function A() { if (a) return <p><Theme /></p>; return <p>\n<Theme />\n</p>; }', true],
  ['two routes', 'route([{ element: <Theme a /> }, { element: <Theme b /> }])', true],
  ['siblings', 'const A = () => <p>{a && <Theme />}{b && <Theme />}</p>', false],
  ['different keys', 'const A = () => (a ? <Theme key="a" /> : <Theme key="b" />)', false],
  ['different parents', 'const A = () => (a ? <p><Theme /></p> : <b><Theme /></b>)', false],
  ['two components', 'const A = () => <Theme />, B = () => <Theme />', false],
])('whether one element can take over the view of another: %s', (_, text, hasRival) => {
  expect(themesIn(text).map((it) => it.hasRival)).toEqual([hasRival, hasRival]);
});

test.each([
  ['a declaration', 'function Grid() { return <Theme /> }', 'Grid'],
  ['a wrapped arrow', 'const Grid = memo(forwardRef(() => <Theme />))', 'Grid'],
  ['a class', 'class Grid extends Component { render() { return <Theme /> } }', 'Grid'],
  ['a callback inside it', 'function Grid() { const draw = () => <Theme /> }', 'Grid'],
  ['none, in a constant', 'const COLUMNS = [{ draw: () => <Theme /> }]', undefined],
])('the component that holds an element: %s', (_, text, component) => {
  expect(themesIn(text)).toMatchObject([{ component }]);
});
