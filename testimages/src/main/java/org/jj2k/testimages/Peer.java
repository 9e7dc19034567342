package org.jj2k.testimages;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Another codec's command-line tool. Running an absent one follows {@link Prerequisites}. */
public enum Peer {
  OPJ_COMPRESS,
  OPJ_DECOMPRESS,
  OJPH_COMPRESS,
  OJPH_EXPAND,
  /** OpenJPEG 2.5.4, from the folder that the variable {@code PEERS} names. */
  NEW_OPJ_COMPRESS,
  NEW_OPJ_DECOMPRESS,
  /** OpenJPH 0.31, from the same folder. */
  NEW_OJPH_COMPRESS,
  NEW_OJPH_EXPAND,
  BUTTERAUGLI_MAIN,
  GRK_COMPRESS,
  GRK_DECOMPRESS,
  CODES_INFO,
  GRIB_FILTER,
  GDCMCONV,
  GDCMIMG,
  PYDICOM,
  FFMPEG,
  IMG2PDF,
  QPDF,
  SH,
  JPYLYZER,
  JQ,
  MUTOOL,
  PDFTOPPM,
  GDAL_TRANSLATE,
  GDALINFO,
  TIFFCP,
  TIFFINFO,
  TIFFSET,
  RAW2TIFF,
  EXIFTOOL,
  /** Debian's Python, which alone sees Debian's NumPy. */
  NUMPY {
    @Override
    public String command() {
      return "/usr/bin/python3";
    }

    @Override
    public boolean isInstalled() {
      return new File("/usr/lib/python3/dist-packages/numpy").isDirectory();
    }
  },
  /** ImageMagick. */
  CONVERT;

  /** How a run ended, with standard output and standard error together. */
  public record Result(int exitCode, String output) {}

  private static final Duration TIME_LIMIT = Duration.ofMinutes(2);

  /** What starts the name of a tool in a version that is newer than Debian's. */
  private static final String NEW = "NEW_";

  /** Returns the name of the executable, or its path if it is not on the {@code PATH}. */
  public String command() {
    return isNew() ? new File(folders(), fileName()).getPath() : fileName();
  }

  private boolean isNew() {
    return name().startsWith(NEW);
  }

  private String fileName() {
    return name().substring(isNew() ? NEW.length() : 0).toLowerCase(Locale.ROOT);
  }

  private String folders() {
    return System.getenv().getOrDefault(isNew() ? "PEERS" : "PATH", "");
  }

  /** Tells whether the tool is on the {@code PATH}, or a new one in {@code PEERS}. */
  public boolean isInstalled() {
    return Arrays.stream(folders().split(File.pathSeparator, -1))
        .flatMap(folder -> Stream.of("", ".exe").map(end -> new File(folder, fileName() + end)))
        .anyMatch(file -> file.isFile() && file.canExecute());
  }

  /** Skips or fails the running test if the tool is absent. */
  public void require() {
    Prerequisites.require(isInstalled(), isNew() ? "$PEERS/" + fileName() : command());
  }

  /** Runs the tool, and fails if it outlasts the limit. Each argument is turned into a string. */
  public Result run(Duration limit, List<?> arguments) {
    require();
    List<String> words =
        Stream.concat(Stream.of(command()), arguments.stream().map(String::valueOf)).toList();
    try (Scratch scratch = new Scratch()) {
      Path log = scratch.path("log");
      Process process =
          new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(log.toFile()).start();
      try {
        process.getOutputStream().close();
        if (!process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)) {
          throw new AssertionError(words + " gave no answer in " + limit);
        }
        return new Result(process.exitValue(), new String(Bytes.read(log), StandardCharsets.UTF_8));
      } finally {
        process.destroyForcibly();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while running " + words, e);
    }
  }

  /** Runs the tool for at most two minutes, and returns its output unless it fails. */
  public String succeed(List<?> arguments) {
    Result result = run(TIME_LIMIT, arguments);
    if (result.exitCode() != 0) {
      throw new AssertionError(command() + " " + arguments + ": " + result);
    }
    return result.output();
  }

  /** Decodes a file's first codestream with {@code opj_decompress}, ignoring the boxes. */
  public static List<Plane> decode(Path file, String... flags) {
    return OPJ_DECOMPRESS.decodeFile(Bytes.read(file), List.of(flags));
  }

  /** Decodes a file's first codestream with {@code opj_decompress}, ignoring the boxes. */
  public static List<Plane> decode(byte[] file, String... flags) {
    return OPJ_DECOMPRESS.decodeFile(file, List.of(flags));
  }

  /** For OpenJPEG and Grok, which share the flags used here. */
  List<Plane> decodeFile(byte[] file, List<String> flags) {
    byte[] codestream = Boxes.codestream(file);
    if (this != GRK_DECOMPRESS && looksLikeSycc(codestream) && !flags.contains("-c")) {
      // OpenJPEG would convert these to RGB unasked; one component at a time, it cannot.
      return Stream.of("0", "1", "2")
          .map(component -> Stream.concat(flags.stream(), Stream.of("-c", component)).toList())
          .flatMap(oneComponent -> decodeFile(codestream, oneComponent).stream())
          .toList();
    }
    try (Scratch scratch = new Scratch()) {
      List<Object> arguments = new ArrayList<>(flags);
      arguments.addAll(
          List.of("-i", scratch.write("in.j2k", codestream), "-o", scratch.path("out.pgx")));
      succeed(arguments);
      return Pgx.readPlanes(scratch.path("out"));
    }
  }

  /** Three components, of which the first has the full width and the second half of it. */
  private static boolean looksLikeSycc(byte[] codestream) {
    int count = 6 + Codestream.COMPONENT_COUNT_OFFSET;
    return ByteBuffer.wrap(codestream).getChar(count) == 3
        && codestream[count + 3] == 1
        && codestream[count + 6] == 2;
  }
}
