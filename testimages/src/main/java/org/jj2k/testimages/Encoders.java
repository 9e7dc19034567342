package org.jj2k.testimages;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Hands samples to the independent encoders, in the input formats that they read faithfully. */
final class Encoders {
  private static final int DEEPEST_RAW = 16;

  private Encoders() {}

  static Codestream openJpeg(Picture picture, String flags) {
    return openJpeg(picture, picture.planes(), flags);
  }

  static Codestream openJpeg(Picture layout, List<Plane> planes, String flags) {
    return encode(Peer.OPJ_COMPRESS, layout, planes, flags);
  }

  static Codestream grok(Picture picture, String flags) {
    return encode(Peer.GRK_COMPRESS, picture, picture.planes(), flags);
  }

  /**
   * Encodes planes of one depth, whose subsampling factors must divide the picture's size. OpenJPEG
   * 2.5.0 refuses raw input if width, height, component count and depth all share a set bit.
   */
  private static Codestream encode(Peer tool, Picture layout, List<Plane> planes, String flags) {
    Picture.Component first = layout.components().get(0);
    String placed = flags + " -d " + layout.x0() + "," + layout.y0();
    if (first.depth() > DEEPEST_RAW) {
      // Only PGX goes deeper, with one component, and the tool misjudges its depth if it is signed.
      int shift = (1 << (first.rangeBits() - 1)) - first.levelShift();
      byte[] pgx = Pgx.toBytes(shifted(planes.get(0), shift, first.rangeBits()));
      return HeaderRewrites.declare(run(tool, "in.pgx", pgx, placed), layout);
    }
    Bytes raw = new Bytes();
    planes.forEach(plane -> raw.each(Pgx.sampleBytes(plane.depth()), plane.samples()));
    String size = layout.width() + "," + layout.height() + "," + planes.size();
    String format = first.depth() + (first.signed() ? ",s@" : ",u@");
    String subsampling =
        layout.components().stream()
            .map(component -> component.subsamplingX() + "x" + component.subsamplingY())
            .collect(Collectors.joining(":"));
    String all = placed + " -F " + size + "," + format + subsampling;
    return run(tool, "in.raw", raw.toArray(), all);
  }

  /** Encodes one or three full-size components by way of PGM or PPM, which have no sign. */
  static Codestream openJph(Picture picture, String flags) {
    Picture.Component first = picture.components().get(0);
    int shift = (1 << (first.depth() - 1)) - first.levelShift();
    List<Plane> planes = picture.planes();
    boolean grey = planes.size() == 1;
    String size = picture.width() + " " + picture.height() + "\n" + ((1 << first.depth()) - 1);
    Bytes file = new Bytes().ascii((grey ? "P5\n" : "P6\n") + size + "\n");
    for (int i = 0; i < picture.width() * picture.height(); i++) {
      for (Plane plane : planes) {
        file.each(Pgx.sampleBytes(first.depth()), plane.samples()[i] + shift);
      }
    }
    String placed = flags + " -image_offset {" + picture.x0() + "," + picture.y0() + "}";
    return HeaderRewrites.declare(
        run(Peer.OJPH_COMPRESS, grey ? "in.pgm" : "in.ppm", file.toArray(), placed), picture);
  }

  private static Plane shifted(Plane plane, int shift, int depth) {
    int[] samples = Arrays.stream(plane.samples()).map(sample -> sample + shift).toArray();
    return new Plane(plane.width(), plane.height(), depth, false, samples);
  }

  private static Codestream run(Peer encoder, String name, byte[] input, String flags) {
    try (Scratch scratch = new Scratch()) {
      Path output = scratch.path("out.j2c");
      List<Object> arguments =
          new ArrayList<>(List.of("-i", scratch.write(name, input), "-o", output));
      arguments.addAll(List.of(flags.trim().split(" +", -1)));
      encoder.succeed(arguments);
      return Codestream.parse(Bytes.read(output));
    }
  }
}
