import fc from 'fast-check'
import { encode as varint } from 'uint8-varint'
import { afterAll, beforeAll } from 'vitest'
import { setDefaultRegistry } from '../../src/binding.ts'
import { version13Registry } from '../../src/drop-in/registry.ts'
import { VALUES } from '../support/arbitraries.js'
import { Registry, V } from '../support/kit.ts'

export function useDropIn() {
  beforeAll(() => setDefaultRegistry(version13Registry))
  afterAll(() => setDefaultRegistry(Registry.standard))
}

export const framed = (code, value) => Uint8Array.of(...varint(code), ...varint(value.length), ...value)

export const awkwardByte = fc.oneof(
  fc.nat(255),
  fc.constantFrom(...Buffer.from("//%2F a!'\0\n\x7fé\ufeff"), 0x12, 0x20),
)
export const someBytes = (minLength, maxLength) => fc.array(awkwardByte, { minLength, maxLength })
export const anyValue = fc.oneof(someBytes(1, 3), someBytes(1, 40), VALUES.memory.map(Buffer.from))
export const anyComponent = fc.oneof(
  ...[...version13Registry].map(({ code, size }) => ({
    weight: size === 0 ? 1 : 5,
    arbitrary:
      size === V
        ? anyValue.map((value) => framed(code, value))
        : fc.oneof(someBytes(size, size), fc.constant(Array(size).fill(0))).map((value) => [...varint(code), ...value]),
  })),
)
export const anyBytes = fc
  .array(anyComponent, { maxLength: 3 })
  .map((list) => Uint8Array.from(list.flatMap((c) => [...c])))
