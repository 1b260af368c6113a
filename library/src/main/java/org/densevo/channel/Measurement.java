package org.densevo.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How often, or how likely, each output was under each bit: what every channel layout gives. */
final class Measurement {
  private final double[][] weights;
  private final boolean counted;
  private final @Nullable Axis axis;
  private final IntFunction<String> places;
  private String reading = "";

  /**
   * Takes over the weights, which are by bit and then by output.
   *
   * @param counted whether they are counts, which can be smoothed
   * @param places names an output, and where it stands, for a warning
   */
  Measurement(
      double[][] weights, boolean counted, @Nullable Axis axis, IntFunction<String> places) {
    if (Arrays.stream(weights).anyMatch(column -> Arrays.stream(column).sum() == 0)) {
      throw new IllegalArgumentException(
          "a column holds only zeros: both bits must have been sent");
    }
    this.weights = weights;
    this.counted = counted;
    this.axis = axis;
    this.places = places;
  }

  Measurement readAs(String how) {
    reading = how;
    return this;
  }

  @Nullable Axis axis() {
    return axis;
  }

  double[] weights(int bit) {
    return weights[bit];
  }

  private double[] probabilities(int bit, double pseudoCount) {
    double sum = Arrays.stream(weights[bit]).sum() + pseudoCount * weights[bit].length;
    return Arrays.stream(weights[bit]).map(weight -> (weight + pseudoCount) / sum).toArray();
  }

  boolean isSameAs(Measurement other) {
    return IntStream.range(0, 2)
        .allMatch(bit -> Arrays.equals(probabilities(bit, 0), other.probabilities(bit, 0)));
  }

  Channel channel(String name, double pseudoCount) {
    if (pseudoCount > 0 && !counted) {
      throw new IllegalArgumentException(
          name + ": smoothing needs counts, but the table holds probabilities");
    }
    List<String> warnings = new ArrayList<>();
    for (int y = 0; y < weights[0].length && pseudoCount == 0; y++) {
      if ((weights[0][y] == 0) != (weights[1][y] == 0)) {
        int bit = weights[0][y] == 0 ? 0 : 1;
        warnings.add(
            "%s is never seen when %s is sent, so it is taken as a certain %s%s"
                .formatted(
                    places.apply(y),
                    bit,
                    1 - bit,
                    counted ? "; Channel.read(path, 0.5) smooths the counts" : ""));
      }
    }
    if (!warnings.isEmpty()) {
      System.getLogger("org.densevo").log(System.Logger.Level.WARNING, warnings.get(0));
    }
    DiscreteOutputs outputs =
        DiscreteOutputs.of(probabilities(0, pseudoCount), probabilities(1, pseudoCount));
    return new Channel(
        () -> name + " (read as " + reading + ")",
        Blend.of(axis == null ? outputs : outputs.along(axis)),
        warnings);
  }
}
