import { readFile } from 'node:fs/promises'
import { hostname } from 'node:os'

const MAX_NDOTS = 15

/** The settings of resolv.conf(5) that turn one name into several questions. */
export interface SearchSettings {
  readonly domains: readonly string[]
  /** A name with fewer dots than this is tried in each search domain first. */
  readonly ndots: number
}

/** This machine's settings. Windows has no resolv.conf, so it gets the defaults. */
export async function readSearchSettings(): Promise<SearchSettings> {
  return searchSettingsOf(await readFile('/etc/resolv.conf', 'utf8').catch(() => ''), process.env, hostname())
}

/** As in glibc, the last line counts, the environment overrides the file, and the default is the machine's domain. */
export function searchSettingsOf(resolvConf: string, env: NodeJS.ProcessEnv, machineName: string): SearchSettings {
  const valuesOf = (keyword: RegExp): string[] => [...resolvConf.matchAll(keyword)].map(([, value = '']) => value)
  const ownDomain = machineName.split('.').slice(1).join('.')
  const search = env.LOCALDOMAIN ?? valuesOf(/^(?:search|domain)[ \t]+([^#;\n]+)/gm).at(-1) ?? ownDomain
  const options = [...valuesOf(/^options[ \t]+(.+)/gm), env.RES_OPTIONS].join(' ')
  const [, ndots = 1] = [...options.matchAll(/\bndots:(\d+)/g)].at(-1) ?? []
  return {
    domains: (search.match(/\S+/g) ?? []).map((domain) => domain.replace(/\.$/, '')),
    ndots: Math.min(Number(ndots), MAX_NDOTS),
  }
}

/** The names that the system's resolver tries before `name` itself. */
export function namesBefore(name: string, { domains, ndots }: SearchSettings): string[] {
  const dots = name.split('.').length - 1
  return name.endsWith('.') || dots >= ndots ? [] : domains.map((domain) => `${name}.${domain}`)
}
