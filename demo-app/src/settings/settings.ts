import { type ColorScheme, ObservableModel } from 'strata-devtools/runtime';

export class Settings extends ObservableModel {
  theme: ColorScheme | 'device' = 'device';
  fontSize = 15;
}
