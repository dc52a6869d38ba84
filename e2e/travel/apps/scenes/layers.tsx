import { logEvents, one, useElement } from './parts.ts';

const boxOf = (element) => element && [element.getBoundingClientRect().top, element.checkVisibility()];

function Question({ isOpen }) {
  const ref = useElement(isOpen, (dialog) => {
    if (!dialog.dataset.watched) logEvents(dialog, 'close beforetoggle');
    dialog.dataset.watched = 'yes';
    if (isOpen) dialog.showModal();
    else dialog.close();
  });
  return (
    <dialog ref={ref}>
      Discard the draft? <input />
    </dialog>
  );
}
const lookAtDialog = () => [one('dialog')?.matches(':modal'), boxOf(one('dialog')), document.activeElement.localName];

export const ModalOpenNow = ({ n }) => <Question isOpen={n % 2 === 1} />;
ModalOpenNow.look = lookAtDialog;

export const ModalClosedNow = ({ n }) => <Question isOpen={n % 2 === 0 && n > 0} />;
ModalClosedNow.look = lookAtDialog;

export const ModalUnmounted = ({ n }) => n % 2 === 1 && <Question key={n} isOpen />;
ModalUnmounted.look = lookAtDialog;

export function Popovers({ n }) {
  const ref = useElement(n, (box) => {
    if (n === 0) logEvents(box, 'beforetoggle');
    const [first, second] = box.children;
    first.togglePopover(n % 2 === 1);
    second.togglePopover(n === 2 || n === 3);
  });
  return (
    <div ref={ref}>
      <p popover="manual" style={{ background: 'red', width: 200, height: 80 }} />
      <p popover="manual" style={{ background: 'blue', width: 80, height: 200 }} />
    </div>
  );
}
Popovers.look = () => [...document.querySelectorAll('p')].map(boxOf);
