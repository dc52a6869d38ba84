import { Stepper } from './stepper.jsx';
import { Tone } from './tone.js';

function Loud({ children }) {
  return <Tone value="loud">{children}</Tone>;
}

export default {
  title: 'Stepper',
  component: Stepper,
  decorators: [
    (Story) => (
      <Loud>
        <Story />
      </Loud>
    ),
  ],
};

export const ByOne = { args: { by: 1 } };
export const ByTen = { args: { by: 10 } };
