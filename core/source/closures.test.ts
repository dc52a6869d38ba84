import { expect, test } from 'vitest';
import { findConstructs } from './constructs.ts';

/** What the first hook with a list leaves out, as `name from source path`. */
function unlisted(body: string, head = 'function Cart({ price, user: buyer }, ref)') {
  const hook = findConstructs(`${head} { const [count, setCount] = useState(0); ${body} }`, '/cart.tsx').find(
    (it) => it.closure,
  );
  return hook!.closure!.unlisted.map(({ name, from, source, path }) =>
    [name, from, source, ...path].filter(Boolean).join(' '),
  );
}

test.each([
  ['useCallback(() => pay(count * price), [price])', ['count state count']],
  ['useCallback(() => pay(buyer?.name, buyer.id), [buyer.id])', ['buyer.name props user name']],
  ['const { rate } = useContext(Tax); useEffect(() => pay(rate), [])', ['rate context Tax rate']],
  ['const total = () => price.toFixed(); useMemo(() => total(), [])', ['price props price']],
  ['const total = () => price; useMemo(() => total(), [total])', []],
  ['useCallback((count) => pay({ price: count }, cart.price), [])', []],
  ['const box = useRef(); const sum = count + 1; useCallback(() => pay(box.current, sum), [])', []],
])('%s', (body, expected) => {
  expect(unlisted(body)).toEqual(expected);
});

test("a custom hook's parameters are not props", () => {
  expect(unlisted('useEffect(() => pay(price), [])', 'function usePay({ price })')).toEqual([]);
});
