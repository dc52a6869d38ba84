export interface Product {
  id: number;
  name: string;
  blurb: string;
  cents: number;
  shape: 'fern' | 'cactus' | 'blades' | 'coins' | 'leaves' | 'rosette';
  /** Of its backdrop and pot, in degrees. */
  hue: number;
}
