import { describe, expect, test } from 'vitest'
import { vectors } from './support/helpers.ts'
import * as kit from './support/kit.ts'
import { expectedOf, runVector, VECTOR_FILES } from './support/vector-cases.js'

describe.each(VECTOR_FILES)('%s.json', (file) => {
  const cases = vectors(file).map((vector) => [JSON.stringify(vector).slice(0, 110), vector])
  test.each(cases)('%s', (_, vector) => {
    expect(runVector(kit, file, vector)).toEqual(expectedOf(vector))
  })
})
