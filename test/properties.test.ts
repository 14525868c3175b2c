import assert from 'node:assert'
import { expect as chai } from 'chai'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { awkwardCharacter, componentsIn, mutated, path, valuesFor } from './support/arbitraries.js'
import { ED25519, registries, toHex, vectors } from './support/helpers.ts'
import { HttpPath, Multiaddr, MultiaddrError, ma, multiaddr, Unix } from './support/kit.ts'

describe.each(Object.entries(registries))('in the %s registry', (dialect, registry) => {
  const from = (input) => Multiaddr.from(input, registry)
  const values = valuesFor(dialect)
  const address = componentsIn(registry, values).map(from)

  function expectRoundTrips(a) {
    const fromBytes = from(a.bytes)
    const fromText = from(a.toString())
    expect(fromBytes.toString()).toBe(a.toString())
    expect(fromText.toString()).toBe(a.toString())
    expect(toHex(fromText.bytes)).toBe(toHex(a.bytes))
    expect(from(a.getComponents()).equals(a)).toBe(true)
    expect(from(a.components).equals(a)).toBe(true)
  }

  function roundTripsOrIsRejected(input) {
    let parsed
    try {
      parsed = from(input)
    } catch (error) {
      expect(error).toBeInstanceOf(MultiaddrError)
      expect(error.offset).toBeLessThanOrEqual(input.length)
      return
    }
    if (typeof input !== 'string') expect(toHex(parsed.bytes)).toBe(toHex(input))
    expectRoundTrips(parsed)
  }

  test('every protocol has a generator and a vector', () => {
    const accepted = [...vectors('text'), ...vectors('dialects').filter((vector) => vector.dialect === dialect)]
    const covered = new Set(
      accepted.flatMap(({ text }) => Multiaddr.tryFrom(text, registry)?.getComponents() ?? []).map(({ name }) => name),
    )
    const protocols = [...registry]
    expect(protocols.filter(({ prefix, size }) => size !== 0 && !values[prefix])).toEqual([])
    expect(protocols.map(({ prefix }) => prefix).filter((prefix) => !covered.has(prefix))).toEqual([])
  })

  test('text, bytes and components all round-trip, and canonical text is a fixed point', () => {
    fc.assert(fc.property(address, expectRoundTrips))
  })

  test('bytes are equal exactly when text is, and every deep equality agrees', () => {
    const pair = fc.oneof(
      fc.tuple(address, address),
      address.map((a) => [from(a.bytes), from(`${a}/`)]),
    )
    const passes = (check) => {
      try {
        check()
        return true
      } catch {
        return false
      }
    }
    fc.assert(
      fc.property(pair, ([a, b]) => {
        const verdicts = [
          a.components && passes(() => assert.deepStrictEqual(a, b)),
          passes(() => expect(a).toEqual(b)),
          passes(() => chai(a).to.deep.equal(b)),
          toHex(a.bytes) === toHex(b.bytes),
          a.toString() === b.toString(),
          Multiaddr.compare(a, b) === 0,
        ]
        expect(verdicts).toEqual(verdicts.map(() => a.equals(b)))
        expect(Multiaddr.compare(a, b)).toBe(Buffer.compare(a.bytes, b.bytes))
      }),
    )
  })

  test('decapsulate undoes encapsulate', () => {
    fc.assert(
      fc.property(address, address, (a, b) => {
        fc.pre(!a.components.at(-1)?.constructor.takesRest)
        const joined = a.encapsulate(b)
        expect(joined.decapsulate(b)).toEqual(a)
        expect([joined.startsWith(a), joined.endsWith(b)]).toEqual([true, true])
      }),
    )
  })

  test('slice takes the same indexes as Array.prototype.slice', () => {
    const index = fc.option(fc.integer({ min: -8, max: 8 }), { nil: undefined })
    fc.assert(
      fc.property(address, index, index, (a, start, end) => {
        expect(a.slice(start, end).getComponents()).toEqual(a.getComponents().slice(start, end))
      }),
    )
  })

  test('a copy or a slice prints the same, whether or not its parent has cached its text', () => {
    const index = fc.integer({ min: -4, max: 4 })
    fc.assert(
      fc.property(address, index, index, (a, start, end) => {
        const known = from(`${a}`)
        known.toString()
        const code = known.getComponents().at(start)?.code ?? 0
        const slices = [multiaddr(known), known.slice(start, end), known.slice(start).slice(0, end)]
        for (const slice of [...slices, known.decapsulateCode(code), known.decapsulate(known.slice(start))]) {
          const fresh = from(slice.bytes)
          expect([slice.getComponents(), `${slice}`]).toEqual([fresh.getComponents(), `${fresh}`])
          expect(`${from('/ws').encapsulate(slice)}`).toBe(`${from('/ws').encapsulate(slice.bytes)}`)
        }
      }),
    )
  })

  test('any text round-trips or is rejected', () => {
    const nearlyValid = mutated(address.map(String), awkwardCharacter).map((chars) => chars.join(''))
    fc.assert(fc.property(fc.oneof(fc.string({ unit: 'binary' }), nearlyValid, nearlyValid), roundTripsOrIsRejected), {
      numRuns: 1500,
    })
  })

  test('any bytes round-trip or are rejected', () => {
    const nearlyValid = mutated(
      address.map((a) => a.bytes),
      fc.nat(255),
    ).map((items) => Uint8Array.from(items))
    fc.assert(fc.property(fc.oneof(fc.uint8Array(), nearlyValid, nearlyValid), roundTripsOrIsRejected), {
      numRuns: 1500,
    })
  })
})

test('any path survives /unix and /http-path with components after it', () => {
  fc.assert(
    fc.property(path, (value) => {
      const built = ma`/unix/${value}/http-path/${`/${value}`}/p2p/${ED25519}`
      for (const copy of [multiaddr(built.toString()), multiaddr(built.bytes)]) {
        expect([copy.first(Unix).path, copy.first(HttpPath).path, copy.peerId]).toEqual([value, value, ED25519])
      }
    }),
  )
})

test('any bytes are a path', () => {
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 1 }), (bytes) => {
      const text = Multiaddr.of(new Unix(Unix.readBytes(bytes).path)).toString()
      expect(multiaddr(text).first(Unix).writeBytes()).toEqual(bytes)
    }),
  )
})
