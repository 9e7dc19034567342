package org.jj2k.cli;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;

/** Writes components as they are stored: to PGX, a file each, or to raw planes. */
final class SampleWriter {
  /** Memory follows the number of components in one pass, and a transform ties the first three. */
  private static final int PER_PASS = 8;

  /** Takes the bytes of a strip of a component. */
  private interface Sink {
    void write(int component, byte[] bytes, int length) throws IOException;
  }

  private final Jpeg2000Image image;
  private final DecodeOptions options;
  private final ImageGeometry geometry;
  private final Job job;
  private final int count;

  SampleWriter(Jpeg2000Image image, DecodeOptions options, Job job) throws IOException {
    this.image = image;
    this.options = options;
    this.geometry = image.geometry(options);
    this.job = job;
    this.count = geometry.components().size();
  }

  void write(OutputFormat format) throws IOException {
    if (format == OutputFormat.PGX) {
      writePgx();
      return;
    }
    ByteOrder order = format == OutputFormat.RAW ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    try (Output output = job.open()) {
      if (count == 1) {
        stream(0, 1, order, (c, bytes, length) -> output.stream().write(bytes, 0, length));
      } else {
        writePlanes(output, order);
      }
      output.commit();
    }
  }

  private void writePlanes(Output output, ByteOrder order) throws IOException {
    long[] positions = new long[count];
    for (int c = 1; c < count; c++) {
      positions[c] = positions[c - 1] + geometry.componentArea(c - 1).size() * sizeOf(c - 1);
    }
    try (RandomAccessFile file = new RandomAccessFile(output.file().toFile(), "rw")) {
      Sink sink =
          (c, bytes, length) -> {
            try {
              file.seek(positions[c]);
              file.write(bytes, 0, length);
              positions[c] += length;
            } catch (IOException e) {
              throw output.blame(e);
            }
          };
      for (int first = 0; first < count; first += PER_PASS) {
        stream(first, Math.min(count, first + PER_PASS), order, sink);
      }
    }
  }

  private void writePgx() throws IOException {
    boolean standard = job.output().equals(Output.STANDARD);
    if (standard && count > 1) {
      throw new IOException("PGX holds one component; choose it with --components, or use raw");
    }
    try (OutputSet outputs = new OutputSet()) {
      for (int first = 0; first < count; first += PER_PASS) {
        int end = Math.min(count, first + PER_PASS);
        for (int c = first; c < end; c++) {
          outputs.add(job.open(standard ? job.output() : job.numbered(c))).stream()
              .write(pgxHeader(c));
        }
        stream(
            first,
            end,
            ByteOrder.BIG_ENDIAN,
            (c, bytes, length) -> outputs.get(c).stream().write(bytes, 0, length));
        for (int c = first; c < end; c++) {
          outputs.get(c).finish();
        }
      }
      outputs.commit();
    }
  }

  private byte[] pgxHeader(int component) {
    ComponentFormat format = geometry.components().get(component);
    Region area = geometry.componentArea(component);
    String sign = format.signed() ? "-" : "+";
    return ("PG ML "
            + sign
            + " "
            + format.depth()
            + " "
            + area.width()
            + " "
            + area.height()
            + "\n")
        .getBytes(StandardCharsets.US_ASCII);
  }

  private void stream(int first, int end, ByteOrder order, Sink sink) throws IOException {
    int widest = 1;
    int[] chosen = new int[end - first];
    for (int c = first; c < end; c++) {
      widest = Math.max(widest, sizeOf(c));
      chosen[c - first] = options.components().isEmpty() ? c : options.components().get(c);
    }
    DecodeOptions pass =
        (chosen.length == count ? options : options.withComponents(chosen))
            .withProgressListener(
                done -> job.progress().accept((first + done * (end - first)) / count));
    SampleBytes bytes = new SampleBytes(order);
    image.streamComponents(
        SampleBytes.typeOf(widest),
        pass,
        strip -> {
          int component = first + strip.component();
          sink.write(
              component, bytes.of(strip, sizeOf(component)), strip.length() * sizeOf(component));
        });
  }

  private int sizeOf(int component) {
    return SampleBytes.sizeOf(geometry.components().get(component).depth());
  }
}
