/** Sets values in a config by their paths, which are keys with dots between them, and gives the config. */
export function withSettings(config, settings) {
  for (const [path, value] of Object.entries(settings)) {
    const keys = path.split('.')
    const last = keys.pop()
    let parent = config
    for (const key of keys) parent = parent[key] ??= {}
    parent[last] = value
  }
  return config
}
