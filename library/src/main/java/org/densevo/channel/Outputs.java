package org.densevo.channel;

import java.util.List;
import java.util.NavigableMap;
import org.densevo.density.DensityPair;
import org.densevo.density.Mass;

/** What a channel can put out, ordered along one axis y, with the probabilities under each bit. */
interface Outputs {
  DensityPair densities();

  /** The outputs with from &lt; y ≤ to, merged into one. */
  Mass between(double from, double to);

  /** The outputs by where they lie; a continuous one in even bins. */
  NavigableMap<Double, Mass> bins();

  /** A few hundred increasing read levels at most, spread over the outputs between the two. */
  double[] levels(double from, double to);

  /** The merger of several outputs. */
  static Mass sum(List<Mass> masses) {
    double given0 = 0;
    double given1 = 0;
    for (Mass mass : masses) {
      given0 += mass.given0();
      given1 += mass.given1();
    }
    return Mass.of(given0, given1);
  }
}
