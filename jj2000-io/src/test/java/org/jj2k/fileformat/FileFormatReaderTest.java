package org.jj2k.fileformat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jj2k.fileformat.TestBoxes.box;
import static org.jj2k.fileformat.TestBoxes.boxOfLength;
import static org.jj2k.fileformat.TestBoxes.bytes;
import static org.jj2k.fileformat.TestBoxes.codeStream;
import static org.jj2k.fileformat.TestBoxes.colr;
import static org.jj2k.fileformat.TestBoxes.concat;
import static org.jj2k.fileformat.TestBoxes.file;
import static org.jj2k.fileformat.TestBoxes.fileOfBrand;
import static org.jj2k.fileformat.TestBoxes.iccProfile;
import static org.jj2k.fileformat.TestBoxes.ihdr;
import static org.jj2k.fileformat.TestBoxes.jp2c;
import static org.jj2k.fileformat.TestBoxes.jp2h;
import static org.jj2k.fileformat.TestBoxes.longBox;
import static org.jj2k.fileformat.TestBoxes.read;
import static org.jj2k.fileformat.TestBoxes.text;
import static org.jj2k.fileformat.TestBoxes.u16;
import static org.jj2k.fileformat.TestBoxes.u32;
import static org.jj2k.io.WarningKind.DAMAGE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jj2k.io.BEBufferedRandomAccessFile;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;
import org.jj2k.io.ReadOnlyRandomAccessIO;
import org.jj2k.io.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileFormatReaderTest {
  private static final long TO_END = Long.MAX_VALUE;
  private static final byte[] XML = box("xml ", text("<a/>"));

  /** A stream of unknown length that fails the test when it is read backwards. */
  private static final class Stream extends ReadOnlyRandomAccessIO {
    private final ByteBufferRandomAccessIO bytes;
    private long lastStart;
    private long farthest;

    Stream(byte[] content) {
      bytes = new ByteBufferRandomAccessIO(content);
    }

    @Override
    public int read(long position, byte[] b, int off, int len) {
      assertThat(position).isGreaterThanOrEqualTo(lastStart);
      lastStart = position;
      farthest = Math.max(farthest, position + len);
      return bytes.read(position, b, off, len);
    }

    @Override
    public long length() {
      throw new AssertionError("the length is unknown");
    }

    @Override
    public void close() {}
  }

  private static FileFormatReader readStream(byte[] content) throws IOException {
    var reader = new FileFormatReader(new Stream(content));
    reader.readFileFormat();
    return reader;
  }

  @Test
  void readsTheTreeOfAnOrdinaryFile() throws IOException {
    var reader = read(file(jp2h(), box("a\nb\u00FF", bytes(1, 2)), jp2c()));
    assertThat(reader.isJP2()).isTrue();
    assertThat(reader.getFileType()).contains(new FileType(0x6A703220, 0, List.of(0x6A703220)));
    assertThat(reader.getBoxes())
        .extracting(Box::typeName)
        .containsExactly("jP  ", "ftyp", "jp2h", "a\\x0Ab\\xFF", "jp2c");
    assertThat(reader.getBoxes()).extracting(Box::length).containsExactly(12L, 20L, 45L, 10L, 208L);
    assertThat(reader.getBoxes().get(2).children())
        .containsExactly(
            new Box(0x69686472, 40, 48, 62, List.of()), new Box(0x636F6C72, 62, 70, 77, List.of()));
    assertThat(reader.readPayload(reader.getBoxes().get(3))).containsExactly(1, 2);
    assertThat(reader.getFirstCodeStreamPos()).isEqualTo(95);
    assertThat(reader.getFirstCodeStreamLength()).isEqualTo(200);
    assertThat(reader.getWarnings()).isEmpty();
  }

  @Test
  void readsABareCodestream() throws IOException {
    var reader = read(codeStream());
    assertThat(reader.isJP2()).isFalse();
    assertThat(reader.getCodeStreams()).containsExactly(new CodeStreamRange(0, TO_END));
    assertThat(reader.getFirstCodeStreamLength()).isEqualTo(200);
    assertThat(reader.getHeader()).isEqualTo(Jp2Header.EMPTY);
    assertThat(reader.getBoxes()).isEmpty();
  }

  @Test
  void recognizesBothSignaturesOnly() {
    assertThat(FileFormatReader.recognizes(TestBoxes.SIGNATURE)).isTrue();
    assertThat(FileFormatReader.recognizes(codeStream())).isTrue();
    assertThat(FileFormatReader.recognizes(Arrays.copyOf(TestBoxes.SIGNATURE, 11))).isFalse();
    assertThat(FileFormatReader.recognizes(u16(0xFF4F, 0xFF52))).isFalse();
    assertThat(FileFormatReader.recognizes(new byte[0])).isFalse();
  }

  @Test
  void gettersNeedAReadFirst() {
    var reader = new FileFormatReader(new ByteBufferRandomAccessIO(codeStream()));
    assertThatThrownBy(reader::getHeader).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void findsCodestreamsOfEveryLengthForm() throws IOException {
    var reader =
        readStream(
            file(
                jp2h(),
                jp2c(),
                longBox(216, "jp2c", codeStream()),
                boxOfLength(0, "jp2c", codeStream())));
    assertThat(reader.getCodeStreams())
        .containsExactly(
            new CodeStreamRange(85, 285),
            new CodeStreamRange(301, 501),
            new CodeStreamRange(509, TO_END));
    assertThat(reader.getCodeStreamPos()).containsExactly(85, 301, 509);
  }

  @Test
  void findsACodestreamPastFourGibibytes(@TempDir Path folder) throws IOException {
    long gap = 5L << 30;
    try (var io = new BEBufferedRandomAccessFile(folder.resolve("sparse.jp2"), "rw")) {
      io.write(file(jp2h(), longBox(gap, "free")));
      io.seek(77 + gap);
      io.write(jp2c());
      var reader = new FileFormatReader(io);
      reader.readFileFormat();
      assertThat(reader.getCodeStreams()).containsExactly(new CodeStreamRange(gap + 85, gap + 285));
    }
  }

  @Test
  void headerReadStopsAtTheCodestreamAndCanGoOn() throws IOException {
    var stream = new Stream(file(jp2h(), jp2c(), XML, jp2c()));
    var reader = new FileFormatReader(stream);
    reader.readHeader();
    assertThat(stream.farthest).isLessThan(100);
    assertThat(reader.getCodeStreamPos()).containsExactly(85);
    reader.readFileFormat();
    reader.readFileFormat();
    assertThat(reader.getCodeStreamPos()).containsExactly(85, 305);
    assertThat(reader.getBoxes()).hasSize(6);
  }

  @Test
  void headerReadFindsAHeaderAfterTheCodestream() throws IOException {
    var reader = new FileFormatReader(new Stream(file(jp2c(), jp2h())));
    reader.readHeader();
    assertThat(reader.getHeader().imageHeader()).isPresent();
    assertThat(reader.getWarnings()).isEmpty();
  }

  @Test
  void needsNoBoxButTheSignature() throws IOException {
    var reader = readStream(concat(TestBoxes.SIGNATURE, jp2c()));
    assertThat(reader.getHeader()).isEqualTo(Jp2Header.EMPTY);
    assertThat(reader.getFirstCodeStreamPos()).isEqualTo(20);
    assertThat(reader.getWarnings()).isEmpty();
    assertThat(readStream(file(jp2h(), codeStream())).getFirstCodeStreamPos()).isEqualTo(77);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 7, 8, 20, 100, 200, 207, 209, 5000, 0xFFFFFFFFL})
  void wrongCodestreamLengthMeansToTheEnd(long length) throws IOException {
    byte[] content = file(jp2h(), boxOfLength(length, "jp2c", codeStream()));
    assertThat(readStream(content).getCodeStreams())
        .containsExactly(new CodeStreamRange(85, TO_END));
    assertThat(read(content).getFirstCodeStreamLength()).isEqualTo(200);
    assertThat(read(content).getWarnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 15, -1, Long.MIN_VALUE, Long.MAX_VALUE})
  void wrongLongCodestreamLengthMeansToTheEnd(long length) throws IOException {
    assertThat(readStream(file(jp2h(), longBox(length, "jp2c", codeStream()))).getCodeStreams())
        .containsExactly(new CodeStreamRange(93, TO_END));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"\n", "\0\0\0\0\0\0\0\0\0\0\0\0", "\r\nendstream\r\nendobj", "\0\0\0\3abcd"})
  void trailingGarbageIsIgnored(String garbage) throws IOException {
    var reader = readStream(file(jp2h(), jp2c(), text(garbage)));
    assertThat(reader.getCodeStreams()).containsExactly(new CodeStreamRange(85, 285));
    assertThat(reader.getBoxes()).hasSize(4);
    assertThat(reader.getWarnings()).isEmpty();
  }

  @Test
  void keepsALastBoxOfLengthZero() throws IOException {
    var reader = read(file(jp2h(), jp2c(), boxOfLength(0, "abcd", bytes(9, 8))));
    Box last = reader.getBoxes().get(4);
    assertThat(last.runsToEnd()).isTrue();
    assertThat(reader.readPayload(last)).containsExactly(9, 8);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 60, 253, 100_000})
  void headerBoxMayClaimTheCodestream(long length) throws IOException {
    var reader = readStream(file(boxOfLength(length, "jp2h", ihdr(), colr(16)), jp2c()));
    assertThat(reader.getCodeStreams()).containsExactly(new CodeStreamRange(85, 285));
    assertThat(reader.getHeader().colorSpecification()).isPresent();
    assertThat(reader.getWarnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 3, 10, 30, 100_000})
  void codestreamIsFoundBehindABoxOfWrongLength(long length) throws IOException {
    var reader = read(file(jp2h(), boxOfLength(length, "xml ", text("<a/>")), jp2c()));
    assertThat(reader.getCodeStreams()).containsExactly(new CodeStreamRange(97, TO_END));
    assertThat(reader.getWarnings()).singleElement().asString().contains("damaged boxes");
  }

  @Test
  void cutMetadataIsKeptWithAWarning() throws IOException {
    var reader = read(file(jp2h(), jp2c(), longBox(1L << 40, "xml ", text("<a>"))));
    assertThat(reader.getWarnings())
        .containsExactly(DAMAGE.warning("the file ends inside the 'xml ' box", 285));
    assertThat(reader.readXmlBoxes()).extracting(MetadataBox.Xml::text).containsExactly("<a>");
  }

  @Test
  void skippingADamagedCodestreamIsReported() throws IOException {
    var reader = read(file(jp2h(), box("jp2c", new byte[100]), jp2c()));
    assertThat(reader.getCodeStreamPos()).containsExactly(193);
    assertThat(reader.getWarnings()).extracting(Warning::offset).containsExactly(77L);
  }

  @Test
  void refusalsNameTheCause() {
    assertRefused(new byte[0], "empty");
    assertRefused(u16(0xFFD8, 0xFFE0, 16), "a JPEG image");
    assertRefused(text("\u0089PNG\r\n\u001A\n\0\0\0\rIHDR"), "a PNG image");
    assertRefused(text("some plain text"), "not a JPEG 2000 file");
    assertRefused(Arrays.copyOf(file(), 9), "ends inside the JPEG 2000 signature");
    assertRefused(box("jP  ", bytes(0x0A, 0x87, 0x0A, 0)), "text mode");
    assertRefused(file(jp2h(), XML), "no codestream box");
    assertRefused(
        Arrays.copyOf(file(jp2h(), jp2c()), 60), "ends inside the 'jp2h' box (at byte 32)");
    assertRefused(file(jp2h(), box("jp2c", new byte[99])), "does not start with a codestream");
    assertRefused(fileOfBrand("jpx ", jp2h(), box("ftbl", box("flst", u16(0)))), "fragment table");
    assertRefused(fileOfBrand("mjp2", box("mdat", jp2c())), "Motion JPEG 2000");
  }

  private static void assertRefused(byte[] content, String cause) {
    assertThatThrownBy(() -> read(content))
        .isInstanceOf(Jpeg2000Exception.class)
        .hasMessageContaining(cause);
  }

  @Test
  void nestingIsBounded() throws IOException {
    var nested = ByteBuffer.allocate(8 * 50_000);
    while (nested.hasRemaining()) {
      nested.putInt(nested.remaining()).put(text("asoc"));
    }
    assertThatThrownBy(() -> readStream(file(jp2h(), nested.array(), jp2c())))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContaining("-Djj2k.limit.box-depth=N");
  }

  @Test
  void numberOfBoxesIsBounded() throws IOException {
    byte[] many = text("\0\0\0\bfree".repeat(100_001));
    for (byte[] filler : List.of(many, box("asoc", many))) {
      byte[] content = file(jp2h(), filler, jp2c());
      assertThatThrownBy(() -> read(content)).hasMessageContaining("limit 'box-count' of 100000");
      var reader =
          new FileFormatReader(
              new ByteBufferRandomAccessIO(content),
              Limits.defaults().with(Limit.BOX_COUNT, 200_000));
      reader.readFileFormat();
      assertThat(reader.getCodeStreamPos()).containsExactly(85 + filler.length);
    }
  }

  @Property(seed = "3", tries = 3000)
  void damageGivesACodestreamOrAPlainRefusal(@ForAll long seed) throws IOException {
    byte[] content =
        file(
            jp2h(
                box("bpcc", bytes(7, 7, 7)),
                box("colr", bytes(2, 0, 0), iccProfile()),
                box("pclr", u16(2), bytes(2, 7, 0x8B, 1, 2, 3, 4, 5, 6)),
                box("cmap", bytes(0, 0, 1, 0, 0, 0, 1, 1)),
                box("cdef", u16(1, 0, 0, 1)),
                box("res ", box("resc", u16(1, 1, 1, 1, 0)))),
            box("asoc", box("lbl ", text("x")), longBox(20, "xml ", text("<a/>"))),
            jp2c(),
            box("uinf", box("ulst", u16(1), new byte[16]), box("url ", u32(0), text("x\0"))),
            box("uuid", new byte[20]));
    var random = new Random(seed);
    for (int i = random.nextInt(6); i >= 0; i--) {
      content[random.nextInt(content.length)] =
          (byte) random.nextInt(random.nextBoolean() ? 3 : 256);
    }
    if (random.nextInt(4) == 0) {
      content = Arrays.copyOf(content, random.nextInt(content.length));
    }
    try {
      var reader = read(content);
      assertThat(ByteBuffer.wrap(content).getInt((int) reader.getFirstCodeStreamPos()))
          .isEqualTo(0xFF4FFF51);
      assertThat(reader.readXmlBoxes()).hasSizeLessThan(2);
      assertThat(reader.readUuidBoxes()).hasSizeLessThan(2);
      assertThat(reader.readUuidInfoBoxes()).hasSizeLessThan(2);
      assertThat(reader.getWarnings().toString()).matches("[ -~]+");
    } catch (Jpeg2000Exception e) {
      assertThat(e.getMessage()).matches("[ -~]+");
    }
  }
}
