/** The events of an audio or video element that are on the tape. */
export const MEDIA_EVENTS = [
  'durationchange',
  'loadedmetadata',
  'loadeddata',
  'canplay',
  'canplaythrough',
  'play',
  'playing',
  'waiting',
  'timeupdate',
  'seeking',
  'seeked',
  'pause',
  'ended',
  'error',
] as const;
