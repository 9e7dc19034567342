package org.jj2k.testimages;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** A peer's output on disk: one PGX file per component, joined and gzipped. */
final class StoredSamples {
  private StoredSamples() {}

  static List<Plane> read(Path file) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(Bytes.read(file)))) {
      ByteBuffer data = ByteBuffer.wrap(in.readAllBytes());
      List<Plane> planes = new ArrayList<>();
      while (data.hasRemaining()) {
        planes.add(Pgx.next(data, file.toString()));
      }
      return List.copyOf(planes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void write(Path file, List<Plane> planes) throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      for (Plane plane : planes) {
        out.write(Pgx.toBytes(plane));
      }
    }
  }
}
