package org.jj2k.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.testimages.Peer;

/** All the pixels of a file as ARGB, with the warnings that reading them gave. */
record Reading(List<Integer> pixels, List<Warning> warnings) {
  static Reading of(byte[] file) throws IOException {
    List<Warning> warnings = new ArrayList<>();
    ReadOptions options = ReadOptions.defaults().withWarningListener(warnings::add);
    try (SourceImage image = SourceImage.open(new ByteBufferRandomAccessIO(file), options)) {
      return new Reading(IntStream.of(image.picture().readArgb()).boxed().toList(), warnings);
    }
  }

  /** Has ImageMagick make a file of its rose; the kind is its name for a format. */
  static byte[] rose(Path folder, String kind, String options) throws IOException {
    List<Object> arguments = new ArrayList<>(List.of("rose:"));
    arguments.addAll(List.of(options.split(" ")));
    arguments.add(kind + ":" + folder.resolve("made"));
    Peer.CONVERT.succeed(arguments);
    return Files.readAllBytes(folder.resolve("made"));
  }

  /** Returns the pixels that ImageMagick reads. */
  static List<Integer> judge(Path folder, byte[] file) throws IOException {
    Path out = folder.resolve("judged.rgba");
    Peer.CONVERT.succeed(List.of(Files.write(folder.resolve("judged"), file), "-depth", 8, out));
    ByteBuffer rgba = ByteBuffer.wrap(Files.readAllBytes(out));
    return IntStream.range(0, rgba.limit() / 4)
        .mapToObj(i -> Integer.rotateRight(rgba.getInt(4 * i), Byte.SIZE))
        .toList();
  }

  /** Asserts that one warning is of damage. */
  void isDamaged(String cause) {
    assertThat(warnings)
        .filteredOn(warning -> warning.kind() == WarningKind.DAMAGE)
        .singleElement()
        .satisfies(warning -> assertThat(warning.message()).contains(cause));
  }
}
