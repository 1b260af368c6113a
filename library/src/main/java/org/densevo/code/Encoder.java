package org.densevo.code;

import org.densevo.code.internal.matrix.Echelon;

/**
 * A systematic encoder, from {@link Code#systematic}: a codeword is the k bits of the message, and
 * then the parity bits. Punctured bits keep their places in it.
 */
public final class Encoder {
  private final Code code;
  private final Echelon echelon;

  Encoder(Code code) {
    this.code = code;
    int dimension = code.dimension();
    echelon = new Echelon(code.rows(), code.columns(), dimension);
    if (echelon.rank() < code.rank()) {
      throw new IllegalArgumentException(
          ("the codewords of %s cannot begin with the message: the last %s columns of H have only the rank %s,"
                  + " so some messages would have no parity bits that fit. encode puts the message at informationPositions() instead")
              .formatted(code, code.rank(), echelon.rank()));
    }
  }

  /** The codeword that begins with these k bits. */
  public int[] encode(int[] message) {
    return echelon.encode(message);
  }

  @Override
  public String toString() {
    return "systematic encoder from %s to %s bits of %s"
        .formatted(code.dimension(), code.length(), code);
  }
}
