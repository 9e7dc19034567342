package org.jj2k.testimages;

import java.nio.file.Path;
import java.util.List;

/**
 * A committed file, how to decode it, and what must come out.
 *
 * @param name the file's name without its suffix, plus {@code -reduceN} or {@code -layersN}
 * @param path the file
 * @param reduce how many resolution levels to discard
 * @param layers the most layers to decode, often {@link #ALL_LAYERS}
 * @param isHighThroughput whether the file needs the block decoder of T.814
 * @param picture what was encoded, which also gives the geometry
 * @param source where the expected samples come from
 */
public record TestImage(
    String name,
    Path path,
    int reduce,
    int layers,
    boolean isHighThroughput,
    Picture picture,
    Source source) {
  /** The most layers that a codestream can have. */
  public static final int ALL_LAYERS = 65_535;

  /** Where expected samples come from, and how closely they must be met. */
  public enum Source {
    /** The generated picture, exactly. */
    PICTURE,
    /** The stored output of a peer, exactly. */
    PEER_EXACT,
    /** The stored output of a peer, within {@link Tolerance#near}. */
    PEER_NEAR
  }

  /** Returns the file's content. */
  public byte[] bytes() {
    return Bytes.read(path);
  }

  /** Tells whether the file breaks the standard in a way that real producers do. */
  public boolean isSloppy() {
    return name.startsWith("sloppy-");
  }

  /** Returns the tolerance for a component, for checking a window or chosen components. */
  public Tolerance tolerance(int component) {
    int depth = picture.components().get(component).depth();
    return source == Source.PEER_NEAR ? Tolerance.near(depth) : Tolerance.EXACT;
  }

  /** Returns the expected samples. No peer is needed. */
  public List<Plane> expected() {
    return source == Source.PICTURE ? picture.planes() : StoredSamples.read(storedSamples());
  }

  /** Throws an {@link AssertionError} unless sizes, depths, signs and samples are as expected. */
  public void verify(List<Plane> planes) {
    List<Plane> expected = expected();
    if (source == Source.PEER_NEAR) {
      Samples.verifyNear(name, planes, expected);
    } else {
      Samples.verifyExact(name, planes, expected);
    }
    for (int c = 0; c < planes.size(); c++) {
      Plane actual = planes.get(c);
      Plane wanted = expected.get(c);
      if (actual.depth() != wanted.depth() || actual.signed() != wanted.signed()) {
        throw new AssertionError(
            name + ", component " + c + ": is " + actual + ", expected " + wanted);
      }
    }
  }

  @Override
  public String toString() {
    return name;
  }

  Path storedSamples() {
    return TestImages.expectedFolder().resolve(name + ".pgx.gz");
  }

  List<String> peerFlags() {
    return List.of("-r", Integer.toString(reduce), "-l", Integer.toString(layers));
  }
}
