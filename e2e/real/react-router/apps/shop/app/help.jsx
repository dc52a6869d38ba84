import { Help } from '../src/Help.jsx';

export function loader() {
  return { topic: 'Delivery' };
}

export default function HelpPage({ loaderData }) {
  return (
    <>
      <h1>{loaderData.topic}</h1>
      <Help />
    </>
  );
}
