package org.densevo.code.internal.decoding;

/**
 * The same operations in single precision, on the first entries of arrays. Each loop is plain
 * enough for the JIT compiler to vectorize.
 */
interface PageArithmetic extends Arithmetic {
  void checkAll(float[] a, float[] b, float[] out, int size);

  void correctAll(float[] messages, int size);

  void addAll(float[] a, float[] b, float[] out, int size);

  void sendAll(float[] channel, float[] a, float[] b, float[] out, int size);
}
