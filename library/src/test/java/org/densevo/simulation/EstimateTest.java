package org.densevo.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EstimateTest {
  /** The bounds are from integrating the beta density with mpmath, to 40 digits. */
  @ParameterizedTest
  @CsvSource({
    "3, 1000, 0.00061909993164957, 0.0087420232384783",
    "5, 1e15, 1.6234863901184e-15, 1.1668332079323e-14",
    "5, 1e21, 1.6234863901184e-21, 1.1668332079323e-20",
    "1000, 1e18, 9.389730184077e-16, 1.0639521360163e-15",
    "2e5, 1e9, 0.00019912451207555, 0.00020087838326257",
    "9e5, 8e9, 0.00011226770831316, 0.00011273265352276",
    "2e6, 1e7, 0.19975211886045, 0.20024805484436",
    "1e12, 1e15, 0.00099999804101719, 0.0010000019589857",
    "1e17, 1e21, 9.9999999380236e-5, 0.00010000000061976"
  })
  void boundsHoldForAnyNumberOfTrials(double events, double trials, double lower, double upper) {
    Estimate estimate = Estimate.clopperPearson(events, trials);
    assertEquals(lower, estimate.lower(), 1e-5 * (upper - lower));
    assertEquals(upper, estimate.upper(), 1e-5 * (upper - lower));
  }

  @ParameterizedTest
  @ValueSource(doubles = {10, 3e4, 1e9, 1e15, 1e21})
  void noEventsAndAllEventsHaveClosedForms(double trials) {
    double bound = -Math.expm1(Math.log(0.025) / trials);
    assertEquals(1, Estimate.clopperPearson(0, trials).upper() / bound, 1e-8);
    assertEquals(1 - bound, Estimate.clopperPearson(trials, trials).lower(), 1e-8 * bound + 1e-15);
  }
}
