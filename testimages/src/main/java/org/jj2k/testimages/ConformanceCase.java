package org.jj2k.testimages;

import java.awt.image.Raster;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** A T.803 file, to be decoded with {@code reduce} levels discarded, and its references. */
public record ConformanceCase(String name, int reduce, List<Reference> references) {
  /** A PGX file for one component, or with no component a TIFF of the picture in sRGB. */
  public record Reference(OptionalInt component, Path path, Tolerance tolerance) {}

  /** Copies the list. */
  public ConformanceCase {
    references = List.copyOf(references);
  }

  /** Returns the file, after {@link Corpus#require}. */
  public Path path() {
    return Corpus.file("conformance/" + name);
  }

  /** Tells whether {@link #verify} wants red, green and blue planes of 8-bit sRGB. */
  public boolean isSrgb() {
    return references.stream().anyMatch(reference -> reference.component().isEmpty());
  }

  /** Throws an {@link AssertionError} unless the planes are within the limits of the references. */
  public void verify(List<Plane> planes) {
    Corpus.require();
    for (Reference reference : references) {
      if (reference.component().isEmpty()) {
        verifySrgb(reference, planes);
        continue;
      }
      int index = reference.component().getAsInt();
      String what = name + ", component " + index;
      if (index >= planes.size()) {
        throw new AssertionError(what + " is missing");
      }
      reference.tolerance().verify(what, planes.get(index), Pgx.read(reference.path()));
    }
  }

  @Override
  public String toString() {
    return name;
  }

  private void verifySrgb(Reference reference, List<Plane> planes) {
    if (planes.size() != 1 && planes.size() != 3) {
      throw new AssertionError(name + ": " + planes.size() + " planes are neither grey nor RGB");
    }
    List<Plane> expected = readTiff(reference.path());
    for (int band = 0; band < 3; band++) {
      Plane actual = planes.get(band % planes.size());
      reference.tolerance().verify(name + ", sRGB band " + band, actual, expected.get(band));
    }
  }

  /** Returns the stored samples, with no colour management. */
  static List<Plane> readTiff(Path file) {
    try {
      Raster raster = ImageIO.read(file.toFile()).getRaster();
      int width = raster.getWidth();
      int height = raster.getHeight();
      return IntStream.range(0, 3)
          .mapToObj(band -> raster.getSamples(0, 0, width, height, band, new int[width * height]))
          .map(samples -> new Plane(width, height, 8, false, samples))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
