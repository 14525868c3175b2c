import { vectors } from '../../support/helpers.ts'
import { expectedOf, VECTOR_FILES } from '../../support/vector-cases.js'

export const CASES = VECTOR_FILES.flatMap((file) => vectors(file).map((vector) => [file, vector]))

export const EXPECTED = CASES.map(([, vector]) => expectedOf(vector))
