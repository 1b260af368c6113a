package org.densevo.support;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/** Random streams that depend only on a seed and a number, so not on who draws them or when. */
public final class Seeds {
  private Seeds() {}

  /** The stream with this number. Different seeds or numbers give unrelated streams. */
  public static UniformRandomProvider stream(long seed, long number) {
    UniformRandomProvider first = RandomSource.SPLIT_MIX_64.create(seed);
    long key = first.nextLong();
    UniformRandomProvider second = RandomSource.SPLIT_MIX_64.create(key ^ number);
    return RandomSource.XO_SHI_RO_256_PP.create(
        new long[] {second.nextLong(), second.nextLong(), second.nextLong(), first.nextLong()});
  }
}
