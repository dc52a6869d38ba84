import './picture.css';
import type { ComponentChildren, JSX } from 'preact';
import { hadApp } from '../../core/recording/page-load.ts';
import { EmptyState } from '../controls/empty-state.tsx';
import { IconButton, ICONS } from '../controls/icon.tsx';
import { Split } from '../controls/split.tsx';
import { PaneBoundary } from '../layout/pane-boundary.tsx';
import { usePanel } from '../model/panel-model.ts';
import { PictureView } from './picture-view.tsx';

function PicturePane(): JSX.Element {
  const { picture } = usePanel();
  const current = picture.current.value;
  return (
    <section class="picture-pane" aria-label="Picture of the page">
      {current ? (
        <PictureView picture={current} />
      ) : (
        <EmptyState title="No picture of this step">
          It was not kept, or the step came from a file that had none.
        </EmptyState>
      )}
      <IconButton icon={ICONS.close} label="Hide the picture" onClick={() => (picture.isOpen.value = false)} />
    </section>
  );
}

/** Puts the picture of an opened recording beside the panes, or says why there is none. */
export function BesidePicture({ isNarrow, children }: { isNarrow: boolean; children: ComponentChildren }): JSX.Element {
  const { picture, session, home } = usePanel();
  const { all, isOpen, rest } = picture;
  const { recording, history } = session;
  const isKept = recording.value && !recording.value.file && !home.recording;
  const count = all.value?.length;
  if (picture.isShown.value && picture.isEnlarged.value) {
    return (
      <PaneBoundary>
        <PicturePane />
      </PaneBoundary>
    );
  }
  if (picture.isShown.value) {
    return (
      <Split label="Resize the picture" stacked={isNarrow} share={isNarrow ? rest.narrow : rest.wide}>
        {children}
        <PaneBoundary>
          <PicturePane />
        </PaneBoundary>
      </Split>
    );
  }
  return (
    <>
      {children}
      {count === 0 && (
        <p class="picture-absent muted">
          {isKept || !hadApp(history)
            ? 'No picture was kept of this page load.'
            : 'This recording has no picture of the page: it was saved without one, or by the first release.'}
        </p>
      )}
      {count !== undefined && count > 0 && (
        <button type="button" class="picture-absent link" onClick={() => (isOpen.value = true)}>
          Show the picture of the page
        </button>
      )}
    </>
  );
}
