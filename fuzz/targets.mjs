import assert from 'node:assert/strict'
import fc from 'fast-check'
import { Multiaddr, Registry } from 'multiaddr-kit'
import { checkConfig, diagnose, fixConfig } from 'multiaddr-kit/check'
import { protocolsFromCsv } from 'multiaddr-kit/dialects'
import { fromUrl, scopeOf, toUrl } from 'multiaddr-kit/net'
import { assertPrintable, attempt } from './errors.mjs'
import { bytes, checkOptions, configOptions, configs, REGISTRIES, tables, texts, urls } from './inputs.mjs'

function roundTrips(input, registry) {
  const address = attempt(() => Multiaddr.from(input, registry))
  if (!address) return false
  if (input instanceof Uint8Array) assert.deepEqual(address.bytes, input)
  for (const form of [address.toString(), address.bytes, address.components, address.getComponents()]) {
    const again = Multiaddr.from(form, registry)
    assert.ok(again.equals(address))
    assert.equal(again.toString(), address.toString())
  }
  return true
}

function isJson(source) {
  try {
    JSON.parse(source)
    return true
  } catch {
    return false
  }
}

const codec = (dialect, ...kinds) => ({
  inputs: (seed) => fc.oneof(...kinds.map((kind) => kind(dialect, seed))),
  accepts: (input) => roundTrips(input, REGISTRIES[dialect]),
})

/** `accepts` throws if a property does not hold. Otherwise it returns whether the input was accepted. */
export const TARGETS = {
  text: codec('standard', texts),
  bytes: codec('standard', bytes),
  go: codec('go', texts, bytes),
  rust: codec('rust', texts, bytes),
  js: codec('js', texts, bytes),
  'rooted-unix': codec('rooted-unix', texts, bytes),

  csv: {
    inputs: () => tables,
    accepts(text) {
      const protocols = attempt(() => protocolsFromCsv(text))
      const registry = Registry.standard.with(...(protocols ?? []))
      for (const { prefix } of protocols ?? []) roundTrips(`/${prefix}/01`, registry)
      return protocols !== undefined
    },
  },

  fromUrl: {
    inputs: () => urls,
    accepts(text) {
      const address = attempt(() => fromUrl(text))
      if (!address) return false
      assert.ok(roundTrips(address.toString()))
      const url = attempt(() => toUrl(address))
      if (url) assert.equal(toUrl(fromUrl(url)).href, url.href)
      if (url) assert.equal(scopeOf(fromUrl(url)), scopeOf(address))
      return true
    },
  },

  diagnose: {
    inputs: (seed) => fc.tuple(texts('standard', seed), checkOptions),
    accepts([text, options]) {
      const findings = diagnose(text, options)
      if (!options.target && findings.length === 0) assert.ok(roundTrips(text))
      for (const finding of findings) {
        assertPrintable(finding)
        const { span, fix, safe } = finding
        assert.equal(typeof safe, fix ? 'boolean' : 'undefined')
        assert.ok(span.start >= 0 && span.start <= span.end && span.end <= text.length)
        if (fix) assert.ok(diagnose(fix, options).every(({ severity }) => severity === 'warning'))
      }
      return findings.length === 0
    },
  },

  checkConfig: {
    inputs: () => fc.tuple(configs, configOptions),
    accepts([source, options]) {
      const report = attempt(() => checkConfig(source, options))
      if (!report) return false
      assert.ok(report.findings.length <= report.checked)
      report.notes.forEach(assertPrintable)
      for (const finding of report.findings) {
        assertPrintable(finding)
        const { line, column, endLine, endColumn, span, address, fix, safe } = finding
        assert.ok(line >= 1 && column >= 1 && (endLine > line || (endLine === line && endColumn >= column)))
        assert.equal(typeof safe, fix ? 'boolean' : 'undefined')
        assert.ok(span.start >= 0 && span.start <= span.end && span.end <= address.length)
      }
      return true
    },
  },

  fixConfig: {
    inputs: () => fc.tuple(configs, configOptions),
    accepts([source, options]) {
      const once = attempt(() => fixConfig(source, options))
      if (!once) return false
      assert.deepEqual(once.findings, checkConfig(once.output, options).findings)
      assert.deepEqual(fixConfig(once.output, options), { ...once, fixed: 0 })
      const before = checkConfig(source, options)
      if (!before.findings.some(({ safe }) => safe) && options.strict) assert.deepEqual(once.output, source)
      assert.ok(checkConfig(once.output, options).notes.length <= before.notes.length)
      if (isJson(source)) assert.ok(isJson(once.output))
      return once.fixed > 0
    },
  },
}
