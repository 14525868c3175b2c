import { spawnSync } from 'node:child_process'
import { homedir } from 'node:os'
import { dirname, join, relative, resolve } from 'node:path'
import { inform } from '../terminal.js'

/** The files and subfolders that git tracks in a folder, by name. The value for a file is undefined. */
export type Tracked = Map<string, Tracked | undefined>

/** Everything besides the .gitignore files that decides whether a repository ignores a file. */
export interface Repository {
  readonly tracked: Tracked
  /** In order of precedence. The files may not exist. */
  readonly excludeFiles: readonly string[]
  readonly ignoresCase: boolean
}

/** Asks git about the repository at an absolute path. If git fails, no file counts as tracked. */
export function repositoryAt(root: string): Repository {
  const files = git(root, 'ls-files', '--cached', '-z')
  if (files === undefined) {
    return { tracked: new Map(), excludeFiles: [join(root, '.git', 'info', 'exclude')], ignoresCase: false }
  }
  // In a worktree or a submodule, .git is a file that points to the folder with info/exclude.
  const ownExcludes = git(root, 'rev-parse', '--git-path', 'info/exclude')
  const usersExcludes = git(root, 'config', '--path', 'core.excludesFile') ?? defaultExcludesFile()
  return {
    tracked: treeOf(files.split('\0')),
    excludeFiles: [ownExcludes, usersExcludes].flatMap((path) => (path ? resolve(root, path) : [])),
    ignoresCase: git(root, 'config', '--bool', 'core.ignoreCase') === 'true',
  }
}

const defaultExcludesFile = (): string =>
  join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'git', 'ignore')

function treeOf(paths: string[]): Tracked {
  const root: Tracked = new Map()
  for (const path of paths) {
    const names = path.split('/')
    const file = names.pop() ?? ''
    let folder = root
    for (const name of names) {
      const subfolder: Tracked = folder.get(name) ?? new Map()
      folder.set(name, subfolder)
      folder = subfolder
    }
    folder.set(file, undefined)
  }
  return root
}

// Reading the index can start two programs that a repository's config names: a file system monitor, and
// whatever fetches the missing objects of a partial clone. With no protocol allowed, there is no fetch.
const NO_MONITOR = ['-c', 'core.fsmonitor=']
const NO_FETCH = { GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: '' }

// In a hook, git sets these for its own repository, which may not be the repository being checked.
const NO_OTHER_REPOSITORY = {
  GIT_DIR: undefined,
  GIT_COMMON_DIR: undefined,
  GIT_WORK_TREE: undefined,
  GIT_INDEX_FILE: undefined,
}

const TIMEOUT_MS = 30_000

/** The output of git, without its last line break. Undefined if git fails or is not installed. */
function git(root: string, ...args: string[]): string | undefined {
  const { status, stdout, stderr } = spawnSync('git', ['-C', root, ...NO_MONITOR, ...args], {
    // Windows looks for a program in the current folder first, and that may be the repository.
    cwd: dirname(process.execPath),
    env: { ...process.env, ...NO_FETCH, ...NO_OTHER_REPOSITORY },
    encoding: 'utf8',
    maxBuffer: Number.POSITIVE_INFINITY,
    timeout: TIMEOUT_MS,
  })
  if (status === 0) return stdout.endsWith('\n') ? stdout.slice(0, -1) : stdout
  if (stderr?.includes('safe.directory')) {
    const folder = relative('', root) || '.'
    inform(`${folder}: git does not trust its owner (see safe.directory), so .gitignore applies to tracked files too`)
  }
  return undefined
}
