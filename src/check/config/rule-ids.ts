/** The ids of the rules that only files have. `docs/checking.md` lists them. */
export const CONFIG_RULE_IDS: ReadonlySet<string> = new Set([
  'vendor-protocol',
  'conflicting-peer-ids',
  'port-conflict',
  'peering-id',
  'telemetry-url',
  'api-info',
  'tls-ws',
])
