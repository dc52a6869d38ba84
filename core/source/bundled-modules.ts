/** One of the files that a bundle joins. */
export interface BundledModule {
  readonly offset: number;
  /** From the project's folder. */
  readonly path: string;
}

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
  const path = decoded(source.replace(/^[\w-]+:\/\/[^/]*|\?.*$/g, ''));
  if (module && path.endsWith(`/${module.replace(/^(\.\.\/)+/, '')}`)) return module;
  if (!/^(file:|\/)/.test(source)) return undefined;
  const packages = path.indexOf('node_modules/');
  if (packages >= 0) return path.slice(packages);
  // A package's map may name sources that it does not ship, at a place outside the package.
  const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(module ?? '')?.[0];
  return folder ? `${folder}/…${path.slice(path.lastIndexOf('/'))}` : path;
}

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
