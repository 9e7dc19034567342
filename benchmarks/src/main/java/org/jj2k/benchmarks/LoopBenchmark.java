package org.jj2k.benchmarks;

import org.jj2k.color.InverseComponentTransform;
import org.jj2k.row.FloatRounder;
import org.jj2k.row.Rows;
import org.jj2k.wavelet.Irreversible97;
import org.jj2k.wavelet.Reversible53;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The wavelet and colour loops alone, on rows of 2048 samples. */
@State(Scope.Benchmark)
public class LoopBenchmark {
  private static final int WIDTH = 2048;

  private final int[][] integers = new int[3][WIDTH];
  private final float[][] floats = new float[3][WIDTH];
  private final int[][] out = new int[3][WIDTH];
  private final FloatRounder rounder = new FloatRounder();

  /** Both steps of the 5/3. */
  @Benchmark
  public int[] reversibleWavelet() {
    Reversible53.FILTER.synthesize(0, integers[0], integers[1], integers[2], integers[0], 0, WIDTH);
    Reversible53.FILTER.synthesize(1, integers[1], integers[0], integers[2], integers[1], 0, WIDTH);
    return integers[1];
  }

  /** A step of the 9/7. */
  @Benchmark
  public float[] irreversibleWavelet() {
    Irreversible97.FILTER.synthesize(0, floats[0], floats[1], floats[2], floats[0], 0, WIDTH);
    return floats[0];
  }

  /** The inverse RCT. */
  @Benchmark
  public int[][] reversibleColor() {
    InverseComponentTransform.reversible(integers[0], integers[1], integers[2], out, WIDTH);
    return out;
  }

  /** The inverse ICT, with rounding. */
  @Benchmark
  public int[][] irreversibleColor() {
    InverseComponentTransform.irreversible(floats[0], floats[1], floats[2], rounder, 8, out, WIDTH);
    return out;
  }

  /** Clamping and the level shift. */
  @Benchmark
  public int[] clamp() {
    Rows.clamp(integers[0], out[0], WIDTH, 8, 128);
    return out[0];
  }
}
