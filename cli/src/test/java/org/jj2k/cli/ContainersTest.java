package org.jj2k.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.ImageIO;
import org.jj2k.Jpeg2000;
import org.jj2k.cli.terminal.ExitStatus;
import org.jj2k.testimages.Boxes;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Independent tools pack random samples, and the same samples must come out. */
class ContainersTest {
  private static final int WIDTH = 40;
  private static final int HEIGHT = 30;
  private static final int PIXELS = WIDTH * HEIGHT;
  private static final int FRAMES = 3;

  /** Cuts each frame in seven, and adds an icon, whose pixel data comes before the image's. */
  private static final String REFRAGMENT =
      """
      import sys, pydicom
      from pydicom.encaps import encapsulate, generate_pixel_data_frame
      data = pydicom.dcmread(sys.argv[1])
      frames = list(generate_pixel_data_frame(data.PixelData, int(data.NumberOfFrames)))
      data.PixelData = encapsulate(frames, 7, sys.argv[3] == "table")
      icon = pydicom.Dataset()
      icon.add(pydicom.DataElement(0x7FE00010, "OB", encapsulate(frames[2:]), None, True))
      icon.is_undefined_length_sequence_item = True
      data.IconImageSequence = [icon]
      data["IconImageSequence"].is_undefined_length = True
      data.save_as(sys.argv[2])
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"table", "none"})
  void dicomFramesAreJoinedFromTheirFragments(String offsets) throws IOException {
    byte[] samples = random(2 * PIXELS * FRAMES);
    Path file = folder.resolve("fragments.dcm");
    // pydicom's command names the interpreter that has the library.
    Peer.PYDICOM.require();
    String python = "$(sed -n '1s/^#!//p' \"$(command -v pydicom)\") \"$@\"";
    Peer.SH.succeed(List.of("-c", python, "-", "-c", REFRAGMENT, dicom(samples), file, offsets));

    assertFrames(file, "DICOM", samples, FRAMES);
    Run.ok("extract", file, "--index", 1, "-o", folder.resolve("one.j2k"));
    run(Peer.OPJ_DECOMPRESS, "-i @one.j2k -o @one.rawl");
    assertThat(folder.resolve("one.rawl")).hasBinaryContent(frame(samples, 1, FRAMES));
  }

  @Test
  void everyCommandTakesDicom() throws IOException {
    byte[] samples = random(2 * PIXELS * FRAMES);
    Path file = dicom(samples);
    Path out = folder.resolve("out.jph");

    assertThat(Run.ok("decode", file, "-o", folder.resolve("first.tif")).errors())
        .contains("first codestream of 3", "--index", "--all")
        .hasLineCount(1);
    assertThat(Run.ok("decode", file, "--all", "-o", folder.resolve("x.png")).errors())
        .containsOnlyOnce("signed samples");
    for (String command : List.of("transcode", "encode")) {
      assertThat(Run.ok(command, file, "--index", 2, "-o", out).errors())
          .contains("rest of the DICOM file");
      run(Peer.OPJ_DECOMPRESS, "-i @out.jph -o @out.rawl");
      assertThat(folder.resolve("out.rawl")).hasBinaryContent(frame(samples, 2, FRAMES));
    }
    assertThat(Run.ok("encode", file, "-o", out).errors()).contains("--index");
    Run piped =
        Run.withInput(
            Files.readAllBytes(file), "decode", "-", "--index", 1, "--format", "rawl", "-o", "-");
    assertThat(piped.output()).isEqualTo(frame(samples, 1, FRAMES));
    assertThat(Run.ok("info", file).text())
        .contains("in DICOM, the first of 3 codestreams")
        .containsPattern(" 2 +\\d+ +\\d+ +40x30, 1 of 16 bits");
    assertThat(Run.ok("info", file, "--index", 1).text()).contains("index 1 of 3");
    for (String command : List.of("decode", "transcode", "extract")) {
      String name = command.equals("decode") ? "x.tif" : "x.j2c";
      Run.of(command, file, "--index", 3, "-o", folder.resolve(name)).assertFailed("last is 2");
    }
    Run.of("check", file, "--index", 3).assertFailed("the last is 2");
    Run.of("decode", file, "--all", "--index", 0, "-o", "x.png").assertMisused("--all");
    Run.of("extract", file, "--all", "-o", "-").assertMisused("standard output");
  }

  @Test
  void aLostOrCutFrameIsNotSound() throws IOException {
    byte[] file = Files.readAllBytes(dicom(random(2 * PIXELS * FRAMES)));
    Run cut = Run.withInput(Arrays.copyOf(file, file.length - 500), "check", "-");
    assertThat(cut.status()).isOne();
    assertThat(cut.text()).contains("codestream 2: ").doesNotContain("codestream 1: ");
    Path part = Files.write(folder.resolve("cut.dcm"), Arrays.copyOf(file, file.length - 500));
    Run salvaged = Run.of("decode", part, "--all", "-o", folder.resolve("x.tif"));
    assertThat(salvaged.status()).isOne();
    assertThat(salvaged.errors()).contains("cut.dcm: codestream 2: ");
    assertThat(folder.toFile().list()).contains("x_0.tif", "x_1.tif", "x_2.tif");

    file[new String(file, ISO_8859_1).indexOf("\377O\377Q")] = 0;
    Run lost = Run.withInput(file, "check", "-");
    assertThat(lost.status()).isOne();
    assertThat(lost.text()).contains("codestream 0: ").doesNotContain("codestream 1: ");
  }

  @Test
  void aDicomFileInAnotherCodingIsNamed() throws IOException {
    dicom(random(2 * PIXELS * FRAMES));
    run(Peer.GDCMCONV, "--jpegls @plain.dcm @ls.dcm");

    Run.of("info", folder.resolve("plain.dcm")).assertFailed("is uncompressed");
    Run.of("info", folder.resolve("ls.dcm")).assertFailed("JPEG-LS (1.2.840.10008.1.2.4.80)");
  }

  @Test
  void aFolderGivesItsContainersOnlyWithAll() throws IOException {
    dicom(random(2 * PIXELS * FRAMES));
    Path out = folder.resolve("out");

    Run none = Run.of("extract", folder, "--out-dir", out);
    assertThat(none.status()).isEqualTo(ExitStatus.FAILED);
    assertThat(none.errors()).contains("skipped: ", "ct.dcm", "no images");
    Run.ok("extract", folder, "--all", "--out-dir", out);
    assertThat(out.toFile().list()).containsOnly("ct_0.j2k", "ct_1.j2k", "ct_2.j2k");
    assertThat(Run.ok("extract", folder, "--all", "--out-dir", out, "--skip-existing").errors())
        .contains("0 converted, 3 skipped");
  }

  @Test
  void gribFieldsAreThePackedIntegers() throws IOException {
    byte[] samples = random(PIXELS * FRAMES);
    StringBuilder rules =
        new StringBuilder("set Ni = " + WIDTH + "; set Nj = " + HEIGHT + ";")
            .append("set numberOfDataPoints = " + PIXELS + "; set bitsPerValue = 8;");
    for (int field = 0; field < FRAMES; field++) {
      // With the whole range in use, the reference value is 0 and the scale 1.
      int start = field * PIXELS;
      samples[start] = 0;
      samples[start + 1] = -1;
      rules.append(
          IntStream.range(start, start + PIXELS)
              .mapToObj(i -> (samples[i] & 0xFF) + ".0")
              .collect(Collectors.joining(",", "set values = {", "};")));
      rules.append("set packingType = \"grid_jpeg\"; write;\n");
    }
    Path sample = Path.of(Peer.CODES_INFO.succeed(List.of("-s")).trim(), "GRIB2.tmpl");
    Path file = folder.resolve("fields.grib2");
    Peer.GRIB_FILTER.succeed(
        List.of("-o", file, Files.writeString(folder.resolve("rules"), rules), sample));

    assertFrames(file, "GRIB", samples, FRAMES);
    Run.of("info", sample).assertFailed("the GRIB file holds no JPEG 2000 codestream");
  }

  @Test
  void nitf() throws IOException {
    byte[] samples = random(PIXELS);
    writePgm("in.pgm", samples);
    run(
        Peer.GDAL_TRANSLATE,
        "-of NITF -co IC=C8 -co JPEG2000_DRIVER=JP2OpenJPEG -co PROFILE=NPJE_NUMERICALLY_LOSSLESS"
            + " @in.pgm @map.ntf");

    assertFrames(folder.resolve("map.ntf"), "NITF", samples, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "mxf, MXF, j2k",
    "mov, MOV or MP4, jp2",
    "mp4, MOV or MP4, j2k",
    "avi, AVI, jp2",
    "mkv, Matroska, j2k"
  })
  void films(String suffix, String format, String wrapping) throws IOException {
    byte[] samples = random(3 * PIXELS * FRAMES);
    Files.write(folder.resolve("in.rgb"), samples);
    run(
        Peer.FFMPEG,
        "-f rawvideo -pix_fmt rgb24 -s 40x30 -i @in.rgb -c:v libopenjpeg -numresolution 3 -format "
            + wrapping
            + " @film."
            + suffix);
    byte[] planes = new byte[samples.length];
    for (int i = 0; i < samples.length; i++) {
      int pixel = i / 3;
      planes[(pixel / PIXELS * 3 + i % 3) * PIXELS + pixel % PIXELS] = samples[i];
    }

    assertFrames(folder.resolve("film." + suffix), format, planes, FRAMES);
  }

  @Test
  void pdfImagesKeepTheirBoxes() throws IOException {
    byte[] samples = random(PIXELS * 2);
    Path file = pdf(samples);

    assertFrames(file, "PDF", samples, 2);
    Run.ok("extract", file, "--all", "--whole", "-o", folder.resolve("page.jp2"));
    assertThat(folder.resolve("page_0.jp2")).hasSameBinaryContentAs(folder.resolve("0.jp2"));
    assertThat(folder.resolve("page_1.jp2")).hasSameBinaryContentAs(folder.resolve("1.jp2"));
    assertThat(Run.ok("extract", file, "--index", 1, "-o", "-").output())
        .isEqualTo(Boxes.codestream(Files.readAllBytes(folder.resolve("1.jp2"))));
    byte[] header = Run.ok("extract", file, "--index", 1, "--box", "ihdr", "-o", "-").output();
    assertThat(ByteBuffer.wrap(header).getInt()).isEqualTo(HEIGHT);
  }

  @Test
  void aSearchMissesAPdfImageUnderASecondFilterAloud() throws IOException {
    Path file = pdf(random(PIXELS * 2));
    ByteArrayOutputStream hidden = new ByteArrayOutputStream();
    hidden.write("99 0 obj <</Filter [/FlateDecode /JPXDecode]>> stream\n".getBytes(ISO_8859_1));
    try (OutputStream deflater = new DeflaterOutputStream(hidden)) {
      Files.copy(folder.resolve("0.jp2"), deflater);
    }
    Files.write(file, hidden.toByteArray(), StandardOpenOption.APPEND);

    assertThat(Run.of("decode", file, "--search", "--all", "-o", folder.resolve("p.png")).errors())
        .contains("only 2 of the PDF file's 3");
    assertThat(Run.of("check", "--search", file).status()).isOne();
  }

  @Test
  void anEncryptedPdfIsNamed() throws IOException {
    pdf(random(PIXELS * 2));
    run(Peer.QPDF, "--encrypt user owner 256 -- @book.pdf @locked.pdf");

    Run.of("info", folder.resolve("locked.pdf")).assertFailed("is encrypted");
  }

  @Test
  void theCodestreamsOfAJp2FileAreChosenAlike() throws IOException {
    Path file = TestImages.named("jp2-two-codestreams").path();
    Run.ok("extract", file, "--all", "-o", folder.resolve("x.j2k"));
    Run.ok("decode", file, "--all", "-o", folder.resolve("x.rawl"));
    run(Peer.OPJ_DECOMPRESS, "-i @x_1.j2k -o @second.rawl");
    byte[] second = Files.readAllBytes(folder.resolve("second.rawl"));

    assertThat(folder.resolve("x_1.rawl")).hasBinaryContent(second);
    assertThat(Files.readAllBytes(folder.resolve("x_0.rawl"))).isNotEqualTo(second);
    Run one = Run.ok("decode", file, "--index", 1, "--format", "rawl", "-o", "-");
    assertThat(one.output()).isEqualTo(second);
    assertThat(one.errors()).isEmpty();
  }

  @Test
  void oneUnusableImageStopsNoOther() throws IOException {
    Path file = pdf(random(PIXELS * 2));
    byte[] bytes = Files.readAllBytes(file);
    // A subsampling of zero, in the SIZ segment of the last image.
    bytes[new String(bytes, ISO_8859_1).lastIndexOf("\377O\377Q") + 43] = 0;
    Run run = Run.of("decode", Files.write(file, bytes), "--all", "-o", folder.resolve("p.png"));

    assertThat(run.status()).isOne();
    assertThat(run.errors()).contains("book.pdf: codestream 1: ", "1 of 2 could not be written");
    assertThat(folder.resolve("p_0.png")).exists();
    assertThat(folder.resolve("p_1.png")).doesNotExist();
  }

  private void assertFrames(Path file, String format, byte[] samples, int count)
      throws IOException {
    boolean searched = format.matches("AVI|Matroska");
    String warnings = Run.ok("decode", file, "--all", "-o", folder.resolve("frame.rawl")).errors();
    assertThat(warnings).hasLineCount(searched ? 1 : 0);
    for (int index = 0; index < count; index++) {
      assertThat(folder.resolve("frame_" + index + ".rawl"))
          .hasBinaryContent(frame(samples, index, count));
    }
    assertThat(Run.ok("info", file, "--json").text())
        .contains("\"codestreams\":" + count + ",", "\"container\":\"" + format + "\"")
        .contains("{\"index\":" + (count - 1) + ",");
    assertThat(Run.ok("check", file).text())
        .contains(": sound", searched ? "cannot be known" : "file is not checked");
    assertThatThrownBy(() -> Jpeg2000.open(file)).hasMessageContaining("not a JPEG 2000 file");
    assertThat(ImageIO.read(file.toFile())).isNull();
  }

  /** Signed samples of 16 bits, little-endian. */
  private Path dicom(byte[] samples) throws IOException {
    Files.write(folder.resolve("in.raw"), samples);
    run(
        Peer.GDCMIMG,
        "-C 1.2.840.10008.5.1.4.1.1.7.3 --size 40,30,3 -d 16 --sign 1 -i @in.raw -o @plain.dcm");
    run(Peer.GDCMCONV, "--j2k @plain.dcm @ct.dcm");
    return folder.resolve("ct.dcm");
  }

  private Path pdf(byte[] samples) throws IOException {
    for (int page = 0; page < 2; page++) {
      writePgm("page.pgm", frame(samples, page, 2));
      run(Peer.OPJ_COMPRESS, "-n 3 -i @page.pgm -o @" + page + ".jp2");
    }
    run(Peer.IMG2PDF, "@0.jp2 @1.jp2 -o @book.pdf");
    return folder.resolve("book.pdf");
  }

  private void writePgm(String name, byte[] samples) throws IOException {
    String header = "P5\n" + WIDTH + " " + HEIGHT + "\n255\n";
    Files.writeString(folder.resolve(name), header + new String(samples, ISO_8859_1), ISO_8859_1);
  }

  /** Runs a tool; a word that starts with @ is a file of the test's folder. */
  private void run(Peer tool, String words) {
    List<Object> arguments = new ArrayList<>();
    for (String word : words.split(" ", -1)) {
      arguments.add(word.startsWith("@") ? folder.resolve(word.substring(1)) : word);
    }
    tool.succeed(arguments);
  }

  private static byte[] frame(byte[] samples, int index, int count) {
    int size = samples.length / count;
    return Arrays.copyOfRange(samples, index * size, (index + 1) * size);
  }

  private static byte[] random(int count) {
    byte[] samples = new byte[count];
    new Random(count).nextBytes(samples);
    return samples;
  }
}
