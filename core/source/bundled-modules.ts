/** One of the files that a bundle joins. */
export interface BundledModule {
  readonly offset: number;
  /** From the project's folder. */
  readonly path: string;
}

const ON_DISK = /^(file:|\/)/;
const PATH = String.raw`([^\s"'*]{1,400}\.(?:[cm]?[jt]sx?|mdx))`;
/** How each bundler starts a module. */
const HEADINGS = new RegExp(
  [
    // esbuild and Rolldown
    String.raw`^[ \t]{0,8}//(?: |#region )([\w@./+-]{1,400}\.[cm]?[jt]sx?)$`,
    // webpack and Rspack
    String.raw`^(?:/\*\*\*/ )?"(?:\([\w-]+\)/)?(?=\.\.?/)${PATH}"(?:\(|:? ?$|: ?\(?(?:function|\())`,
    // Turbopack
    String.raw`(?:^|,)"\[project\]/${PATH} \[[^"\n]{1,100}", ?\(`,
  ].join('|'),
  'gm',
);

export function bundledModules(script: string): BundledModule[] {
  return Array.from(script.matchAll(HEADINGS), (it) => ({ offset: it.index, path: plain((it[1] ?? it[2] ?? it[3])!) }));
}

/** The path in an evaluated module's name: `webpack-internal:///(layer)/./src/App.jsx`, or Turbopack's `?id=`. */
export function evaluatedPath(url: string): string | undefined {
  const id = /\?id=\[project\]\/(.*?)\+\[/.exec(decoded(decoded(url)))?.[1];
  if (id) return id;
  const path = /^(?:webpack|rspack)[\w-]*:\/\/.*?\/(\.\.?\/[^?]*)/.exec(url)?.[1];
  return path && plain(path);
}

function plain(path: string): string {
  return path.replace(/^\.\//, '');
}

/**
 * A map's source as a path from the project's folder, where the map gives its place on the disk instead. Only the
 * bundler's own name for the module tells where that folder is.
 */
export function projectPath(source: string, module: string | undefined): string | undefined {
  const path = pathOf(source);
  if (module && path.endsWith(`/${module.replace(/^(\.\.\/)+/, '')}`)) return module;
  const packages = path.indexOf('node_modules/');
  return ON_DISK.test(source) && packages >= 0 ? path.slice(packages) : undefined;
}

/** A package's map may name sources that it does not ship, at a place that looks like the app's. */
export function pathInPackage(source: string, module: string | undefined): string | undefined {
  const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(module ?? '')?.[0];
  return folder && `${folder}/…/${pathOf(source).split('/').at(-1)}`;
}

export function diskPath(source: string): string | undefined {
  return ON_DISK.test(source) ? pathOf(source) : undefined;
}

/** An address or a map's source, less its origin and query. */
export function pathOf(source: string): string {
  return decoded(source.replace(/^[\w-]+:\/\/[^/]*|\?.*$/g, ''));
}

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
