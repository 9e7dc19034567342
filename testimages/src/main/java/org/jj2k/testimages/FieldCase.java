package org.jj2k.testimages;

import java.nio.file.Path;
import java.util.List;

/** A file from a real producer. The shape is component 0's width x height x component count. */
public record FieldCase(String name, Expect expect, String shape, String sha256) {
  /** What a decoder must do with the file. */
  public enum Expect {
    /** Give the samples of the digest. */
    EXACT,
    /** Give samples near those of {@code opj_decompress}. */
    NEAR,
    /** Give a picture of the full shape and a warning, and refuse the file when strict. */
    SALVAGE,
    /** Refuse the file. */
    REFUSE
  }

  /** Returns the file, after {@link Corpus#require}. */
  public Path path() {
    return Corpus.file("field/" + name);
  }

  /** Checks the shape and the samples. Warnings and refusals are for the caller to check. */
  public void verify(List<Plane> planes) {
    Corpus.require();
    if (expect == Expect.REFUSE) {
      throw new AssertionError(name + " was decoded, and should have been refused");
    }
    String actual = planes.get(0).width() + "x" + planes.get(0).height() + "x" + planes.size();
    if (!actual.equals(shape)) {
      throw new AssertionError(name + ": shape " + actual + ", expected " + shape);
    }
    if (expect == Expect.EXACT && !Samples.digest(planes).equals(sha256)) {
      throw new AssertionError(name + ": samples differ from the expected digest");
    }
    if (expect == Expect.NEAR) {
      Samples.verifyNear(name, planes, Peer.decode(path()));
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
