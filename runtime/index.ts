export { bind, type Binding, constantBinding, createBinding } from './binding.ts';
export { Channel, type ChannelHandler, useChannel } from './channel.ts';
export {
  calendar,
  type ColorScheme,
  colorScheme,
  dismiss,
  type Font,
  font,
  horizontalSizeClass,
  type LayoutDirection,
  layoutDirection,
  lineLimit,
  locale,
  openURL,
  reducedMotion,
  type ScenePhase,
  scenePhase,
  type SizeClass,
  type TextCase,
  textCase,
  timeZone,
  verticalSizeClass,
} from './environment/built-in.ts';
export { type EnvironmentEntry, useEnvironmentDump, usePrintEnvironment } from './environment/dump.ts';
export { Environment, type EnvironmentProps, Isolated } from './environment/environment.ts';
export {
  createEnvironmentAction,
  createEnvironmentKey,
  type EnvironmentKey,
  type Modifier,
  type Modifiers,
  type ReadonlyEnvironmentKey,
  useEnvironment,
} from './environment/key.ts';
export { provideObject, useObject, useOptionalObject } from './environment/objects.ts';
export {
  declareModels,
  notifyModelChange,
  ObservableModel,
  onModelChange,
  useObservedModel,
  useOwnedModel,
} from './model/model.ts';
export { Sheet, type SheetProps } from './sheet.ts';
export { useViewState } from './state.ts';
export {
  cancelEffect,
  debounceEffect,
  type Effect,
  type EffectBody,
  mapEffect,
  mergeEffects,
  runEffect,
} from './store/effect.ts';
export type { Action, Feature, Reduction } from './store/feature.ts';
export { createStore, type RootStore, type Store, type StoreOptions, useStore } from './store/store.ts';
export { createTestStore, type Expected, type TestStore, type TestStoreOptions } from './store/test-store.ts';
export { useTask } from './task.ts';
